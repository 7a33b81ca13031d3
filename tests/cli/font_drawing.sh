#!/usr/bin/env bash
# How outline and bitmap fonts become dots.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/support/fonts.sh
. "$ROOT/tests/support/fonts.sh"

# The compiler manual's page 13: the widths of Arial's codes 32 to 126 at a size of 24.
manual=(
    7 8 9 13 13 21 16 5 8 8 9 14 7 8 7 7 13 13 13 13 13 13 13 13 13 13 7 7 14 14 14 13 24 15
    16 17 17 16 15 19 17 6 12 16 13 19 17 19 16 19 17 16 14 17 15 23 15 16 15 7 7 7 12 13 8 13
    14 12 14 13 7 14 14 5 6 12 6 20 14 13 14 14 8 12 7 14 11 17 11 12 12 8 6 8 14
)
run 0 font Arial --size 24 --range 32-127 -o arial.fxt
equal "$(widths arial.fxt | cut -d ' ' -f 1-95)" "${manual[*]}"
equal "$(rows arial.fxt 65 | wc -w)" 24
has "$ERR" 'note: Liberation Sans stands in for "Arial"'
lacks "$ERR" warning

# Its page 15: capitals alone fill the height. The C is the one printed there.
sans=$LIBERATION/LiberationSans-Regular.ttf
run 0 font "$sans" --size 8 --range 66-67 -o capitals.fxt
equal "$(widths capitals.fxt)" "7 7"
equal "$(rows capitals.fxt 67)" "..###.. .#...#. #...... #...... #...... #...... .#...#. ..###.."

# ink FXT CODES prints the first and the last row, from 1, in which those codes have ink.
ink() {
    awk -v codes="^($2)\$" '/^[0-9]/ { on = $1 ~ codes; y = 0 } /^[.#]/ { y++ }
        on && /^[.#]*#/ { if (!top || y < top) top = y; if (y > bottom) bottom = y }
        END { print top, bottom }' "$1"
}
for size in 10 12 16 31 48 100; do
    for range in 48-57 32-255; do
        run 0 font "$sans" --size $size --range $range -o fit.fxt
        read -r top bottom <<<"$(ink fit.fxt '.*')"
        equal "$(rows fit.fxt 48 | wc -w)" $size
        ((bottom - top + 1 >= size - 2)) || fail "the ink of $range spans $top to $bottom of $size"
    done
    read -r _ baseline <<<"$(ink fit.fxt 72)"
    for code in 69 110 120 196; do equal "$(ink fit.fxt $code | cut -d ' ' -f 2)" "$baseline"; done
done
run 0 font "$sans" --size 8 --range 32-255 -o fit.fxt
has "$ERR" "hard to read"

# A bitmap font keeps its cell. Ink that overhangs to the right (f) or left (j) is not clipped.
tiny=$ROOT/tests/data/fonts/tiny.bdf
run 0 font "$tiny" --range 65+102+106+128 -o tiny.fxt
equal "$(rows tiny.fxt 65)" ".... .#.. ###. #.#. ...."
equal "$(rows tiny.fxt 102)" ".## #.. ##. #.. ..."
equal "$(rows tiny.fxt 106)" "... .#. .#. .#. #.."
equal "$(rows tiny.fxt 128)" ".... .##. ##.. .##. ...."
run 0 font "$tiny" --range 65 --bold -o bold.fxt
equal "$(rows bold.fxt 65)" "..... .##.. ####. ####. ....."
run 1 font "$tiny" --size 4 --range 102+106 -o never.fxt
has "$ERR" "need a height of at least 5 dots"
run 0 font "$tiny" --size 9 --range 65 -o padded.fxt
has "$ERR" "bitmap font of 5 dots; blank rows fill it up to 9"

# Scripts: U+0416 is code 198 of code page 1251, which has the euro sign at 136.
zhe="...... #.#.#. .###.. #.#.#. ......"
run 0 font "$tiny" --script 204 --range 198+136 -o russian.fxt
equal "$(rows russian.fxt 198)" "$zhe"
equal "$(rows russian.fxt 136)" "$(rows tiny.fxt 128)"
run 0 font "$tiny" --script -52 --range 0x416+65-66 -o packed.fxt
equal "$(rows packed.fxt 52)" "$zhe"
equal "$(rows packed.fxt 53)" "$(rows tiny.fxt 65)"
has "$ERR" "warning: tiny.bdf lacks 1 of the chosen characters"
has "$ERR" "code 54 (U+0042 'B')"
run 0 font "$sans" --script 163 --range 65-90 -o vietnamese.fxt
run 0 font "$sans" --range 65-90 -o latin.fxt
same vietnamese.fxt latin.fxt
run 1 font "$tiny" --range 48-57 -o never.fxt
has "$ERR" "none of the chosen characters"
run 1 font "$tiny" --script 99 -o never.fxt
has "$ERR" "204 RUSSIAN"
run 1 font "$tiny" --range 32-1046 -o never.fxt
has "$ERR" "code 1046 is beyond 255"
run 1 font "$tiny" --script -250 --range 65-71 -o never.fxt
has "$ERR" "7 characters, but the codes 250 to 255 hold only 6"
run 1 font "$sans" --size 1025 -o never.fxt
has "$ERR" "limit of 1024 dots"

# A symbol font answers to scripts 1 and 2, and to code points with or without $F000.
python3 "$ROOT/tests/support/make_font.py" symbol symbol.ttf "$sans"
for choice in "1 65-90" "2 65-90" "-65 65-70+0xF047-0xF05A"; do
    run 0 font symbol.ttf --script "${choice% *}" --range "${choice#* }" -o symbol.fxt
    same symbol.fxt latin.fxt
done

head -c 2000 "$sans" >cut.ttf
run 1 font cut.ttf -o never.fxt
has "$ERR" "cut.ttf: error: the "
absent never.fxt

# A fixed-pitch face keeps one width, though some of its glyphs overhang.
for size in 12 24; do
    run 0 font "Liberation Mono" --bold --size $size --range 32-255 -o fixed.fxt
    [ "$(grep -a '^[.#]' fixed.fxt | awk '{ print length }' | sort -u | wc -l)" = 1 ] ||
        fail "the widths differ at size $size"
done

head -c 100000 "$sans" >cut.ttf
run 1 font cut.ttf --size 16 -o cut.fxt
has "$ERR" "cut.ttf: error: the font is cut short: it has 100000 of its"
absent cut.fxt
