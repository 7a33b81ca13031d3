#!/usr/bin/env bash
# A 480x272 picture with a photograph's many colours to 8 bits, dithered, beside ImageMagick.
# shellcheck source=bench/lib.sh
. "$(dirname "$0")/lib.sh"

convert -seed 7 -size 480x272 plasma:fractal -blur 0x1 -attenuate 0.3 +noise Gaussian -depth 8 \
    photograph.png
convert photograph.png -quality 92 photograph.jpg

for file in photograph.png photograph.jpg; do
    ours=("$KMCC" image "$file" --max-color-depth 8 -o photograph.g16)
    # BMP, so that ImageMagick is not charged for compressing its result.
    theirs=(convert "$file" -dither FloydSteinberg -colors 256 -compress none bmp3:photograph.bmp)
    report_ratio "$file to 8 bits" "$(milliseconds "${ours[@]}")" ImageMagick \
        "$(milliseconds "${theirs[@]}")" 0.1
    report_memory "$file to 8 bits" "$(megabytes "${ours[@]}")"
done
