#!/usr/bin/env bash
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

cat >p.kmc <<'KMC'
eDIPTFT32-A
Macro: 1
    #DS
ExportMacro: 3, "const unsigned char"
Macro: 5
    #TA
    #DF 2
ExportMacro: 1, <all.h>
TouchMacro: 7[2]
    #DL
PowerOnMacro:
    #MN 5
ExportMacro: 0
ExportWinFont: 1
ExportOverview: 1
LogFontWidth: 4
WinFont: 9, "Liberation Sans", 0, 0, 66-67, 8
KMC
run 0 p.kmc
absent Macro_1.h
[ "$(xxd -p Macro_5.bin)" = 1b54411b444602 ] || fail "wrong Macro_5.bin"
cat >use.c <<'C'
#include <string.h>
#include "Macro_5.h"
#include "all.h"
int main(void)
{
    return MACRO_5_LEN != 7 || memcmp(MACRO_5, "\033TA\033DF\002", 7) ||
           memcmp(TOUCHMACRO_7_PAGE2, "\033DL", 3) || memcmp(POWERONMACRO, "\033MN\005", 4);
}
C
cc -Wall -Werror use.c -o use
./use || fail "the exported arrays are wrong"

has "$OUT" "66:'B'="
[ "$(identify -format %m Font9_*66-67_8.bmp | cut -c1-3)" = BMP ] || fail "no overview"
# The exported FXT stands in for the Windows font.
printf 'eDIPTFT32-A\nWinFont: 9, "Liberation Sans", 0, 0, 66, 67, 8\n' >a.kmc
printf 'eDIPTFT32-A\nFont: 9, <%s>\n' Font9_*66-67_8.fxt >b.kmc
run 0 a.kmc
run 0 b.kmc
same a.df b.df
