#!/usr/bin/env bash
# The built-in default includes: their numbers, and the objects that they store.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

# project TARGET OPERANDS writes a source with all four includes that sends the operands as bytes.
project() {
    {
        echo "$1 \"library\""
        printf 'include <..\\default_%s.kmi>\n' constant font pattern border
        printf 'PowerOnMacro:\n #SB %s\n' "$2"
    } >project.kmc
}

# stores IMAGE HEX
stores() {
    xxd -p "$1" | tr -d '\n' >image.hex
    has image.hex "$2"
}

# The numbers are those of the compiler manual.
project eDIPTFT57-A 'XMAX / 4, YPIXEL / 4, GREY, TOFRAME, P3_HI, AIN2_LOWER1, BIGZIF100, "äÖß€"'
run 0 project.kmc -o color.df
has "$OUT" "$((8 + 20 + 43 + 1)) objects"
lacks "$ERR" warning
stores color.df 1b53420b9f7810070b0d088499e180
# A border that #FR can colour has one image and the vendor's four colours, none transparent.
stores color.df 0104000000001f0000f8e007

project eDIP160-7 'XMAX, YMAX, W270, FONT8x8, CHICAGO14, BIGZIF57, "ü"'
run 0 project.kmc -o mono.eep
has "$OUT" "$((7 + 1)) objects"
lacks "$ERR" warning
stores mono.eep 1b5342079f670300050781
