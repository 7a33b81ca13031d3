#!/usr/bin/env bash
# Files that ImageMagick writes come back through G16 and PNG as it reads them, dot for dot.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
export MAGICK_THREAD_LIMIT=1

# One line for each dot, after the size: its RGB565 parts, or "clear".
dots() {
    identify -format '%wx%h\n' "$1"
    convert "$1" -depth 8 rgba:- | od -An -v -tu1 -w4 |
        awk '{ print $4 < 128 ? "clear" : int($1 / 8) " " int($2 / 4) " " int($3 / 8) }'
}
looks_like() { [ "$(dots "$1")" = "$(dots "$2")" ] || fail "$1 does not look like $2"; }

# check SOURCE FORMAT [OPTION...]. The file's name says nothing about its format.
check() {
    local source=$1 format=$2
    shift 2
    convert "$source" "$@" "$format:picture.dat"
    run 0 image picture.dat --dithering 0 -o picture.g16
    run 0 image picture.g16 -o back.png
    [ "$(dots back.png)" = "$(dots "$format:picture.dat")" ] || fail "$source as $format $* differs"
}

convert -seed 1 -size 37x21 plasma: -depth 8 PNG24:colors.png
convert colors.png +dither -colors 12 PNG24:few.png
convert colors.png -colorspace gray -depth 8 grey.png
convert grey.png -monochrome mono.png
convert -size 37x21 xc:white +antialias -fill black -draw 'circle 9,9 9,2' mask.png
for name in colors few grey; do
    convert $name.png mask.png -alpha off -compose CopyOpacity -composite -background '#010101' \
        -alpha background "PNG32:${name}_hole.png"
done

check mono.png bmp3
check few.png bmp3 -type palette -compress none
check few.png bmp2 -type palette
check few.png bmp3 -type palette -compress rle
check colors.png bmp
check colors_hole.png bmp
for interlace in none png; do
    for depth in 8 16; do
        for pair in 0:grey 0:grey_hole 2:colors 2:colors_hole 4:grey_hole 6:colors_hole; do
            check "${pair#*:}.png" png -interlace $interlace -depth $depth \
                -define "png:color-type=${pair%:*}" -define png:bit-depth=$depth
        done
    done
    check mono.png png -interlace $interlace -define png:bit-depth=1
    check few.png png -interlace $interlace -define png:color-type=3 -define png:bit-depth=4
    check few_hole.png png8 -interlace $interlace
done
check few.png gif
check few_hole.png gif -interlace gif
for compress in none rle; do
    check colors.png tga -compress $compress -orient top-left
    check colors_hole.png tga -compress $compress -orient top-left
    check few.png tga -type palette -compress $compress -orient top-left
    check grey.png tga -compress $compress -orient top-left
done

# JPEG: flat blocks whose levels lie in the middle of RGB565's steps survive the coding.
convert -size 8x8 \( xc:'#E42224' xc:'#24E224' xc:'#2422E4' +append \) \
    \( xc:'#848284' xc:'#E4E224' xc:'#242224' +append \) -append PNG24:blocks.png
convert blocks.png -channel G -separate +channel -evaluate add 257 -depth 8 grey_blocks.png
check blocks.png jpg -quality 100 -sampling-factor 1x1 -interlace plane
check grey_blocks.png jpg -quality 100
check blocks.png jpg -quality 100 -sampling-factor 1x1
for orientation in 1 2 3 4 5 6 7 8; do
    if [ $((orientation % 2)) = 0 ]; then
        tiff="49492a00 08000000 0100 1201 0300 01000000 0${orientation}000000 00000000"
    else
        tiff="4d4d002a 00000008 0001 0112 0003 00000001 000${orientation}0000 00000000"
    fi
    { xxd -r -p <<<"ffd8 ffe1 0022 457869660000 $tiff" && tail -c +3 picture.dat; } >turned.jpg
    convert turned.jpg -auto-orient upright.png
    run 0 image turned.jpg --dithering 0 -o back.png
    looks_like back.png upright.png
done
head -c -9 turned.jpg >short.jpg
run 1 image short.jpg -o short.g16
has "$ERR" "short.jpg: error: the JPEG is cut short"
convert colors.png whole.jpg
run 0 image whole.jpg -o whole.g16
{ head -c -40 whole.jpg && printf '\xFF\xD9'; } >closed.jpg
run 1 image closed.jpg -o short.g16
has "$ERR" "closed.jpg: error: the JPEG"

# An animated GIF with each kind of disposal, beside ImageMagick's playing of it.
convert -dispose none -delay 20 -size 9x7 xc:red \
    -dispose previous -delay 4 -page +1+1 -size 3x3 xc:blue \
    -dispose background -delay 155 -page +4+2 -size 4x4 xc:lime \
    -dispose none -delay 2000 -page +0+5 -size 2x2 xc:yellow moving.gif
convert moving.gif -coalesce -scene 1 PNG32:played_%d.png
run 0 image moving.gif -o moving.g16
has "$ERR" "delays above 12.7 s"
run 0 image moving.g16 --do-rle 0 -o raw.g16
run 0 image moving.g16 -o 'frame_?.png'
for frame in 1 2 3 4; do looks_like frame_$frame.png played_$frame.png; done
# After the header and five colours, each entry ends in its delay.
delays=$(od -An -v -tu1 -w8 -j32 -N32 raw.g16 | awk '{ printf "%s ", $8 }')
[ "$delays" = "2 1 16 127 " ] || fail "the delays are $delays"

# A file gamma of 1 turns 64 into 255 * (64 / 255) ^ (1 / 2.2) = 136.
convert -size 1x1 xc:'#404040' -set gamma 1 -define png:exclude-chunks=sRGB,cHRM PNG24:linear.png
for pair in "0:8 16 8" "1:17 34 17"; do
    run 0 image linear.png --do-gamma "${pair%:*}" -o back.png
    [ "$(dots back.png | tail -n 1)" = "${pair#*:}" ] || fail "DoGamma ${pair%:*}"
done

# The quantiser is at most 0.5 dB worse than ImageMagick's, whose palette has 24 bits.
convert -seed 7 -size 240x136 plasma:fractal -blur 0x1 -depth 8 photograph.png
for depth in 4 8; do
    run 0 image photograph.png --dithering 0 --max-color-depth $depth -o ours.png
    convert photograph.png +dither -colors $((1 << depth)) theirs.png
    ours=$(compare -metric psnr photograph.png ours.png null: 2>&1 || true)
    theirs=$(compare -metric psnr photograph.png theirs.png null: 2>&1 || true)
    awk "BEGIN { exit !($ours >= $theirs - 0.5) }" || fail "$depth bits: $ours dB beside $theirs"
done
