#!/usr/bin/env bash
# --map, against sizes and addresses worked out from docs/formats.md.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

row() { tr -s ' ' <a.map | grep -qxF -- "$1" || fail "no row '$1' in: $(cat a.map)"; }

# A string takes its letters and a zero, a command the byte 27 and its two letters. The data flash
# starts at 0x8000, and takes objects in source order.
mkdir texts
printf '%s\n' 'Grüße = 7' 'String: Grüße[2] "Hallo"' >texts/de.kmi
printf '%s\n' eDIPTFT43-A 'include <texts/de.kmi>' 'String: 1 "replaced"' 'String: 1 "abc"' \
    'TouchMacro: 9' '#DL' '#DI' 'Macro: 4' 'PowerOnMacro:' '#DL' >a.kmc
run 0 a.kmc --map a.map
row 'kmcc map, format 1'
row 'Display: eDIPTFT43-A'
row '0x008000 6 string 7 2 Grüße de.kmi:2'
row '0x008006 4 string 1 0 - a.kmc:4'
row '0x00800A 6 touch_macro 9 0 - a.kmc:5'
row 'string 10 2'
row 'power_on_macro 3 1'
row "data flash 16 $((4 * 1024 * 1024 - 16)) $((4 * 1024 * 1024))"
[ "$(grep -c ^0x a.map)" = 4 ] || fail "an empty or replaced object is listed"

# The kinds add up to what the summary calls used.
for source in a.kmc "$ROOT/samples/product_make/screens/pump.kmc"; do
    run 0 "$source" -o a.img --map a.map
    total=$(sed -n '/^Kind/,/^$/p' a.map | cut -c 21-29 | awk '{ sum += $1 } END { print sum }')
    has "$OUT" " $total bytes used"
done
row "EEPROM $total $((32768 - total)) 32768"
