#!/usr/bin/env bash
# Decompiling an image of about 2 MB, with the check that is part of it, beside building that image
# from its source. Each workload stresses another part: many files, many dots, or much text.
# shellcheck source=bench/lib.sh
. "$(dirname "$0")/lib.sh"

measure() {
    local name=$1 size build decompile
    "$KMCC" "$name.kmc" >/dev/null 2>&1
    size=$(awk -v bytes="$(wc -c <"$name.df")" 'BEGIN { printf "%.1f MB", bytes / 1e6 }')
    build=$(milliseconds "$KMCC" "$name.kmc")
    decompile=$(
        # shellcheck disable=SC2317 # called by milliseconds
        hyperfine() { command hyperfine --prepare "rm -rf project" "$@"; }
        milliseconds "$KMCC" decompile "$name.df" -o project
    )
    rm -rf project
    report_ratio "decompile $size of $name" "$decompile" build "$build" 5
    report_memory "decompile $size of $name" "$(megabytes "$KMCC" decompile "$name.df" -o project)" 100
    rm -rf project
}

dial="fill none stroke white stroke-width 2 circle 0,0 0,78"
for _ in $(seq 36); do dial+=" rotate 10 line 0,-78 0,-68"; done
frames=()
for angle in $(seq 0 2 358); do
    frames+=("(" xc:none -draw "translate 90,90 rotate $angle $dial line 0,0 0,-60" ")")
done
convert -size 180x180 xc:none "${frames[@]}" -depth 8 -strip -define png:color-type=6 dial_%03d.png
{
    echo 'eDIPTFT43-A "Instruments"'
    for number in 1 2 3; do echo "Instrument: $number <dial_???.png>"; done
} >instruments.kmc
measure instruments

# Undithered BMP files are the quickest to build, and so the hardest to keep up with.
printf 'eDIPTFT43-A "Photographs"\nDithering: 0\n' >photographs.kmc
for number in $(seq 8); do
    convert -seed "$number" -size 480x272 plasma:fractal -blur 0x1 -attenuate 0.3 +noise Gaussian \
        -depth 8 "bmp3:photograph_$number.bmp"
    echo "Picture: $number <photograph_$number.bmp>" >>photographs.kmc
done
measure photographs

awk 'BEGIN {
    print "eDIPTFT43-A \"Macros\""
    for (macro = 0; macro < 2048; macro++) {
        printf "Macro: %d[%d]\n", macro % 256, macro / 256
        for (line = 0; line < 32; line++)
            printf "#GR %d,%d,479,271\n#ZL %d,%d,\"Line %d of %d\"\n", line, line, line, line, line, macro
    }
}' >macros.kmc
measure macros
