#!/usr/bin/env bash
# Ten times the macros, constants or pictures, beside the usual number.
# shellcheck source=bench/lib.sh
. "$(dirname "$0")/lib.sh"

convert -size 32x32 -seed 1 plasma: -depth 8 PNG24:picture.png

# project KIND COUNT
project() {
    awk -v kind="$1" -v count="$2" 'BEGIN {
        print "eDIPTFT43-A"
        for (i = 0; i < count; i++) {
            slot = i % 256 "[" int(i / 256) "]"
            if (kind == "constants")
                print "NAME" i " = " (i ? "NAME" int(i / 2) " + 1" : 0)
            else if (kind == "pictures")
                print "Picture: " slot " <picture.png>"
            else {
                print "Macro: " slot
                for (k = 0; k < 10; k++)
                    print "#RF " k ", 0, 100 + " k ", 50, 3\n#SB \"line " k "\""
            }
        }
    }' >"$1$2.kmc"
}

# The vendor allows 2,000 constants; 20,000 shows what happens once they outgrow the cache.
for work in macros:400 constants:2000 constants:20000 pictures:150; do
    kind=${work%:*} usual=${work#*:} many=$((${work#*:} * 10))
    project "$kind" "$usual"
    project "$kind" $many
    report_ratio "$many $kind" "$(milliseconds "$KMCC" "$kind$many.kmc")" \
        "$usual" "$(milliseconds "$KMCC" "$kind$usual.kmc")" 12
    report_ratio "$many $kind" "$(megabytes "$KMCC" "$kind$many.kmc")" \
        "$usual" "$(megabytes "$KMCC" "$kind$usual.kmc")" 12 MB
done
