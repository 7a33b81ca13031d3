#!/usr/bin/env bash
# Files are found as Windows would find them, also when the project has moved.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

art=$ROOT/tests/vectors/mono_panel/art/Dial.bmp
mkdir -p repo/display/sub repo/Art "repo/display/Bilder für Tür" elsewhere
cp "$art" repo/Art/Dial.bmp
cp "$art" "repo/display/Bilder für Tür/"$'Gru\xcc\x88n 1.BMP' # decomposed, as a Mac names it
cp "$art" elsewhere/extra.bmp
cd repo/display || exit 1

printf 'eDIP240-7\nPicture: 1 <../Art/Dial.bmp>\n' >plain.kmc
run 0 plain.kmc

# finds LINES [OPTIONS]
finds() {
    printf 'eDIP240-7\n%s\n' "$1" >test.kmc
    run 0 test.kmc "${@:2}"
    same test.eep plain.eep
}
finds 'Picture: 1 <..\ART\dial.BMP>'
finds 'Picture: 1 <.\no such folder\..\..\art\\dial.bmp>'
finds 'Picture: 1 <BILDER FÜR TÜR\grün 1.bmp>'
finds $'Path: <C:\\Users\\Jo\\Robot\\art\\>\nPicture: 1 <dial.bmp>'
finds 'Picture: 1 <\\server\share\display\Bilder für Tür\Grün 1.bmp>'
finds "Picture: 1 <$art>"
finds 'Picture: 1 <..\gone\extra.bmp>' -I ../../elsewhere

# Path is relative to its own file, and ends with it.
printf 'Path: <..\\..\\art>\nPicture: 1 <dial.bmp>\n' >sub/pictures.kmi
finds 'include <SUB\Pictures.kmi>'
printf 'eDIP240-7\ninclude <sub\\pictures.kmi>\nPicture: 2 <dial.bmp>\n' >test.kmc
run 1 test.kmc
has "$ERR" "test.kmc:3:12: error: cannot find 'dial.bmp'"

printf 'eDIP240-7\nPicture: 1 <D:\\x\\Art\\dail.bmp>\n' >test.kmc
run 1 test.kmc
has "$ERR" "did you mean 'Dial.bmp'?"

# A file of the same name in another folder is never taken in silence.
cp "$art" ../stray.bmp
finds 'Picture: 1 <C:\Work\Art\stray.bmp>'
has "$ERR" "warning: 'stray.bmp' is not in '../Art', so '../stray.bmp' is used"
printf 'eDIP240-7\nPicture: 1 <icons\\extra.bmp>\n' >test.kmc
run 1 test.kmc -I ../../elsewhere

cp "$art" ../Art/DIAL.bmp
printf 'eDIP240-7\nPicture: 1 <..\\art\\dial.bmp>\n' >test.kmc
run 1 test.kmc
has "$ERR" "could be 'DIAL.bmp' or 'Dial.bmp'"

# The vendor's default includes: built in, unless -I leads to them.
printf 'eDIPTFT57-A\ninclude <..\\default_constant.kmi>\ninclude <..\\Default_Font.kmi>\n' >tft.kmc
printf 'Macro: 1\n#GP XMAX, YMAX\n#ZF SWISS30B\n' >>tft.kmc
run 0 tft.kmc
[ "$(grep -c 'built-in library stands in' "$ERR")" = 1 ] || fail "expected one note"
xxd -p tft.df | tr -d '\n' | grep -q 1b47507f02df011b5a4606 || fail "expected #GP 639,479 #ZF 6"
mkdir -p ../../vendor/eDIPTFT57-A
printf 'XMAX = 1\nYMAX = 2\n' >../../vendor/eDIPTFT57-A/default_constant.kmi
printf 'SWISS30B = 3\n' >../../vendor/eDIPTFT57-A/default_font.kmi
for folder in ../../vendor ../../vendor/eDIPTFT57-A; do
    run 0 tft.kmc -I $folder
    lacks "$ERR" "built-in library"
    xxd -p tft.df | tr -d '\n' | grep -q 1b4750010002001b5a4603 || fail "expected #GP 1,2 #ZF 3"
done

printf 'eDIPTFT43-A\nFont: 1 <..\\..\\Fonts\\6X8.FXT>\n' >font.kmc
run 0 font.kmc
has "$ERR" "warning: the vendor's font 6X8.FXT was not found"
