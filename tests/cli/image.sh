#!/usr/bin/env bash
# kmcc image as a command: its outputs, options and messages.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

is_hex() { [ "$(xxd -p -c 256 "$1")" = "$2" ] || fail "$1 is $(xxd -p -c 256 "$1")"; }
is_size() { [ "$(identify -format %wx%h "$1")" = "$2" ] || fail "$1 is not $2"; }

printf '\x09\x02\xC0\x80\x01\x00' >flag.blh
run 0 image flag.blh -o flag.png
[ "$(convert flag.png -compress none pbm:- | tail -n 2 | tr -d ' \n')" = 110000001000000010 ] ||
    fail "flag.png has other dots"
run 0 image flag.png -o again.BLH
same flag.blh again.BLH
run 0 image flag.png --target KIT160-6 -o kit.blh
is_hex kit.blh 090203018000
run 0 image kit.blh --target KIT160-6 -o kit.bmp
run 0 image kit.bmp -o again.blh
same flag.blh again.blh
run 0 image flag.blh -o flag.g16
is_hex flag.g16 1b554c00000000473136010000000003010109000200090002001e000000c0800100

# An instrument goes to its frames and back.
needle=$ROOT/tests/vectors/tft_gauge/art/needle
run 0 image "$needle"/needle_*.png -o gauge.i16
run 0 image gauge.i16 -o 'gauge_??.png'
run 0 image gauge_0[0-6].png -o again.i16
same gauge.i16 again.i16
run 0 image gauge.i16 --frame 3 -o third.png
same third.png gauge_03.png
run 1 image gauge.i16 --frame 7 -o none.png
has "$ERR" "there is no frame 7; the frames are 0 to 6"
run 0 image gauge.i16 -o sheet.png
has "$ERR" "a sheet of 7 frames"
is_size sheet.png 1062x60

# Only a display has a size to fit.
convert -size 600x300 gradient:red-blue wide.png
run 0 image wide.png -o shown.png
is_size shown.png 600x300
run 0 image wide.png --target eDIPTFT32-A -o shown.png
has "$ERR" "wide.png: warning: the picture is 600x300, too large for the eDIPTFT32-A"
is_size shown.png 320x160
run 0 image wide.png --max-size 100x100 -o shown.png
is_size shown.png 100x50
run 0 image wide.png --max-size 100,100,0 -o shown.png
is_size shown.png 100x100
{ xxd -r -p <<<"000003 0000000000 00000000 2923 0100 08 20" && head -c 9001 /dev/zero; } >line.tga
run 1 image line.tga --max-size 9000,9000,0 -o shown.png
has "$ERR" "at the size that MaxSize asks for, the picture is 9000x9000"

# Two colours that are only nearly white and black are kept as colours.
convert -size 1x1 xc:white xc:'#E6E6E6' +append pale.gif
run 0 image pale.gif -o pale.g16
[ "$(xxd -p -s 10 -l 1 pale.g16)" = 04 ] || fail "pale.g16 does not have four bits"

convert -size 8x8 xc:none -fill white -draw 'point 3,3' ghost.png
run 0 image ghost.png -o ghost.blh
has "$ERR" "every dot of the picture comes out light"

# Bad input leaves the last output as it was.
touch empty.png
mkdir folder.png
echo '<svg/>' >drawing.png
head -c 5 flag.blh >short.blh
head -c 99 gauge.i16 >short.i16
while read -r file message; do
    run 1 image "$file" -o again.blh
    has "$ERR" "$file: error: $message"
    same flag.blh again.blh
done <<'CASES'
empty.png the file is empty
folder.png this is a folder
missing.png cannot open
drawing.png this is SVG, not a BMP
short.blh a BLH picture of 9x2 has 6 bytes, but this file has 5
short.i16 the G16 data is cut short
CASES
run 1 image flag.png -o ./flag.png
has "$ERR" "would replace an input"
cp flag.png f2.png
run 1 image flag.png f2.png -o 'f?.png'
absent f1.png

for options in "" "-o x.gif" "-o x.g16 --max-color-depth 5" "-o x.g16 --max-size 10" \
    "-o x.g16 --max-size 0x10" "-o x.g16 --dithering 4" "-o x.g16 --target eDIP240-7" \
    "-o x.blh --target eDIPTFT43-A" "-o x.png --target nothing" "-o x.g16 --frame 1" \
    "flag.blh -o x.blh"; do
    # shellcheck disable=SC2086 # several words
    run 2 image flag.png $options
done
