#!/usr/bin/env bash
# The vendor's part is played by kmcc with a layout that calibrate is not told about.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
cp -r "$ROOT/samples/calibration/." .

# One run settles a display.
for source in *.kmc; do
    run 0 build "$source" -o image.bin
    run 0 calibrate "$source" image.bin -o settled.layout
    has "$OUT" '0 corrected, 0 open'
    has "$OUT" 'accounts for every byte'
    ! grep -q 'guessed\|inferred' settled.layout || fail "$source leaves a fact unsettled"
done

cat >secret.layout <<'LAYOUT'
kmcc-layout 1
display eDIPTFT57-A
picture directory 0x170 first 0 last 255 address 3 length 0 guessed
button directory 0x1C0 first 0 last 255 address 3 length 3 guessed
macro directory 0x530 first 0 last 255 address 3 length 2 guessed
LAYOUT
run 0 build eDIPTFT57-A.kmc --layout secret.layout -o vendor.df
run 0 calibrate eDIPTFT57-A.kmc vendor.df
has "$OUT" 'picture             corrected  directory 0x0170, entry 3+0 (was directory 0x01C0,'
has "$OUT" 'macro               corrected  directory 0x0530, entry 3+2'
has "$OUT" '3 corrected, 0 open'
# The layout is found beside the source, and goes with a decompiled project.
run 0 build eDIPTFT57-A.kmc -o ours.df
same ours.df vendor.df
lacks "$ERR" 'inferred'
run 0 decompile vendor.df --layout eDIPTFT57-A.layout -o project
run 0 build project/project.kmc
same project/project.df vendor.df
run 1 decompile vendor.df -o without
has "$ERR" 'kmcc calibrate'

# A pair that uses less says so, and keeps what was found before.
printf 'eDIPTFT57-A "Less"\nTouchMacro: 4\n#DL\n' >less.kmc
run 0 build less.kmc --layout secret.layout
run 0 calibrate less.kmc less.df --layout eDIPTFT57-A.layout
has "$OUT" 'touch_macro         confirmed'
has "$OUT" 'picture             open       the source has none; using directory 0x0170'
same less.layout eDIPTFT57-A.layout

# A deliberately wrong layout is corrected to the one of the vector's image.
vector=$ROOT/tests/vectors/mono_panel
cat >wrong.layout <<'LAYOUT'
kmcc-layout 1
display eDIP240-7
fixed_size 0x1000
font table 0xF00 first 0 last 15 address 3 length 2 guessed
macro table 0x630 first 0 last 255 address 2 length 2 guessed
touch_macro table 0x230 first 0 last 255 address 2 length 2 guessed
LAYOUT
run 0 calibrate "$vector/project.kmc" "$vector/expected.eep" --layout wrong.layout -o right.layout
has "$OUT" '4 corrected'
has right.layout 'font               table     0x0002  first 1 last 15   address 2 length 0  seen'
run 0 build "$vector/project.kmc" --layout right.layout -o panel.eep
same panel.eep "$vector/expected.eep"

run 1 calibrate eDIP240-7.kmc vendor.df
has "$ERR" 'the image is for the eDIPTFT57-A, but the source is for the eDIP240-7'
run 1 calibrate eDIP240-7.kmc panel.eep
has "$ERR" 'compiled from this very source'
absent eDIP240-7.layout
for input in less.kmc less.df tft.kmi; do
    cp "$input" before
    run 1 calibrate less.kmc less.df -o "$input"
    same "$input" before
done
