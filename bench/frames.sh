#!/usr/bin/env bash
# A whole build of three instruments with 543 PNG frames, beside stb_image only decoding them.
# shellcheck source=bench/lib.sh
. "$(dirname "$0")/lib.sh"

# instrument NAME COLOUR-TYPE DRAWING: an empty background, and the drawing in steps of 2 degrees.
instrument() {
    local name=$1 type=$2 drawing=$3 angle frames=()
    for angle in $(seq 0 2 358); do
        frames+=("(" xc:none -draw "translate 90,90 rotate $angle $drawing" ")")
    done
    convert -size 180x180 xc:none "${frames[@]}" -depth 8 -strip -define "png:color-type=$type" \
        "${name}_%03d.png"
}

card="fill none stroke white stroke-width 2 circle 0,0 0,78"
for angle in $(seq 10 10 360); do
    card+=" rotate 10 line 0,-78 0,$((angle % 30 ? -72 : -64))"
    [ $((angle % 30)) != 0 ] || card+=" polyline -4,-58 4,-58 -3,-52 4,-50 -4,-46"
done
instrument card 4 "$card"
instrument bug 6 "fill orange polygon -10,-89 -4,-89 0,-84 4,-89 10,-89 10,-81 -10,-81"
instrument arrow 6 "fill magenta polygon 0,-57 5,-45 1,-45 1,56 -1,56 -1,-45 -5,-45"

cat >panel.kmc <<'SOURCE'
eDIPTFT43-A "Frames"
Instrument: 1 <card_???.png>
Instrument: 2 <bug_???.png>
Instrument: 3 <arrow_???.png>
SOURCE

build=("$KMCC" panel.kmc)
theirs=$(milliseconds "$BUILD/bench/stb_decode" ./*.png)
report_ratio "543 PNG frames" "$(milliseconds "${build[@]}")" stb_image "$theirs" 0.4
core=$(taskset -cp $$ | sed 's/.*[ ,-]//')
report_ratio "543 PNG frames on one core" "$(milliseconds taskset -c "$core" "${build[@]}")" \
    stb_image "$theirs" 0.4
report_memory "543 PNG frames" "$(megabytes "${build[@]}")" 100
