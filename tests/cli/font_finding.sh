#!/usr/bin/env bash
# Which file a font family is found in.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/support/fonts.sh
. "$ROOT/tests/support/fonts.sh"

# is_drawn_from FILE ARGUMENTS... checks that the arguments give what that Liberation font gives.
is_drawn_from() {
    run 0 font "$LIBERATION/Liberation$1.ttf" -o expected.fxt
    run 0 font "${@:2}" -o found.fxt
    same found.fxt expected.fxt
}

is_drawn_from Serif-Regular "liberation SERIF"
[ ! -s "$ERR" ] || fail "the very family needs no message"
is_drawn_from Sans-Bold Arial --bold
is_drawn_from Sans-Italic Arial --italic
is_drawn_from Mono-BoldItalic "Courier New" --bold --italic
has "$ERR" "note: Liberation Mono stands in"
is_drawn_from Sans-Regular "Segoe UI Light"
has "$ERR" "warning: the font \"Segoe UI Light\" is not found, so $LIBERATION/LiberationSans-Regular.ttf"
has "$ERR" "-I"

# The project's files come first. A file's own name serves if no family has the name.
mkdir -p Fonts/sub elsewhere
cp "$LIBERATION/LiberationMono-Regular.ttf" Fonts/sub/ARIAL.TTF
is_drawn_from Mono-Regular Arial
lacks "$ERR" note
rm -r Fonts

# Of a bitmap family, the largest size that fits is taken; a bitmap is no stand-in for Arial.
sed 's/"Tiny"/"Liberation Sans"/' "$ROOT/tests/data/fonts/tiny.bdf" >small.bdf
sed 's/FONT_ASCENT 4/FONT_ASCENT 8/; s/PIXEL_SIZE 5/PIXEL_SIZE 9/; s/DWIDTH 4/DWIDTH 7/' \
    small.bdf >large.bdf
for size_and_width in 5:4 8:4 9:7; do
    run 0 font "Liberation Sans" --size "${size_and_width%:*}" --range 65 -o found.fxt
    equal "$(widths found.fxt)" "${size_and_width#*:}"
done
is_drawn_from Sans-Regular Arial
rm small.bdf large.bdf

# With nothing installed, every font has to come from the project.
installed_fonts "$PWD/nowhere"
run 1 font Arial -o never.fxt
has "$ERR" "no other is installed"
python3 "$ROOT/tests/support/make_font.py" collection elsewhere/all.ttc \
    "$LIBERATION"/Liberation{Sans-Bold,Serif-Regular,Sans-Regular}.ttf
is_drawn_from Sans-Regular Arial -I elsewhere
is_drawn_from Sans-Bold Arial --bold -I elsewhere
is_drawn_from Serif-Regular "Liberation Serif" -I elsewhere
is_drawn_from Serif-Regular elsewhere/all.ttc --face 1
run 1 font elsewhere/all.ttc --face 3 -o never.fxt
has "$ERR" "no face 3"
run 0 font "Liberation Serif" --italic -I elsewhere -o slanted.fxt
has "$ERR" "so it is slanted"
! cmp -s slanted.fxt expected.fxt || fail "the font is still upright"

# A damaged file may be the one that was meant.
installed_fonts "$LIBERATION"
echo "not a font" >broken.ttf
run 0 font Arial -o found.fxt
has "$ERR" "warning: broken.ttf is ignored"

# Neither library is loaded until it is needed.
LD_DEBUG=files run 0 font found.fxt -o found.g16
lacks "$ERR" libfreetype
LD_DEBUG=files run 0 font Arial -I elsewhere -o found.fxt
has "$ERR" libfreetype
lacks "$ERR" libfontconfig
mkdir libraries
touch libraries/libfreetype.so.6
LD_LIBRARY_PATH=$PWD/libraries run 1 font elsewhere/all.ttc -o never.fxt
has "$ERR" "install libfreetype6"
absent never.fxt
