#!/usr/bin/env bash
# Each limit on a source: the largest that is allowed builds, and one more is refused.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

# source_of PYTHON-EXPRESSION
source_of() { python3 -c "print('eDIPTFT43-A'); print($1, end='')" >p.kmc; }
refused() {
    run 1 p.kmc
    has "$ERR" "$1"
}

source_of "';' * (16 * 2**20 - 12)"
run 0 p.kmc
echo >>p.kmc
refused "at most 16 MiB"

source_of "'x = ' + '(' * 256 + '1' + ')' * 256"
run 0 p.kmc
for deep in "'(' * 257 + '1' + ')' * 257" "'(' * 100000" "'~' * 257 + '1'" "'y = ' * 300 + '1'" \
    "'LO(' * 257 + '1' + ')' * 257"; do
    source_of "'x = ' + $deep"
    refused "at most 256 deep"
done
source_of "'x = 0' + '+1' * 100000"
run 0 p.kmc
source_of "'x = 0' + '+1' * 200000"
refused "a line may have at most"

source_of "'!S! = \"' + 'a' * 65536 + '\"'"
run 0 p.kmc
source_of "'!S! = \"' + 'a' * 65537 + '\"'"
refused "at most 65536 bytes"
source_of "'!S! = \"ab\"\n' + '!S! = !S! !S!\n' * 60"
refused "at most 65536 bytes"
source_of "'!S! = \"' + 'a' * 60000 + '\"\n' + '!T! = !S!\n' * 2000"
refused "at most 64 MiB"

for depth in $(seq 32); do echo "include <$((depth + 1)).kmi>" >"$depth.kmi"; done
echo >33.kmi
source_of "'include <2.kmi>'"
run 0 p.kmc
source_of "'include <1.kmi>'"
refused "at most 32 deep"
source_of "'include <33.kmi>\n' * 10000"
run 0 p.kmc
source_of "'include <33.kmi>\n' * 10001"
refused "at most 10000 includes"

source_of "'x = unknown\n?\n' * 5000"
refused "stopped after 100 messages"
[ "$(grep -c 'error: ' "$ERR")" = 100 ] || fail "expected 100 errors"

# The vendor stops at 2,000 constants.
source_of "''.join(f'c{i} = {i}\n' for i in range(50000)) + 'Macro: 1\n#SB HI(C49999)'"
run 0 p.kmc
xxd -p p.df | tr -d '\n' | grep -q 1b534201c3 || fail "expected #SB \$C3"

: >p.kmc
refused "p.kmc: error: the file is empty"
cp p.df p.kmc
refused "this is a compiled image"
cp "$ROOT/tests/vectors/mono_panel/art/Dial.bmp" p.kmc
refused "this is a picture, not a source"
printf 'eDIP240-7\nMacro: 1\0\n#DL\n' >p.kmc
refused "not a text file: line 2 has a zero byte"
mkdir folder
run 1 folder
has "$ERR" "folder: error: this is a folder"
run 1 missing.kmc
has "$ERR" "missing.kmc: error: cannot open"
