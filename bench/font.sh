#!/usr/bin/env bash
# Liberation Sans at 48 dots, codes 32-255, beside otf2bdf and lv_font_conv. The peers draw only the
# 191 of these codes that are Latin-1, though at 48 dots per em, where ours fits 48 rows.
# shellcheck source=bench/lib.sh
. "$(dirname "$0")/lib.sh"

font=$(find /usr/share/fonts -name LiberationSans-Regular.ttf | sort | head -n 1)
ours=("$KMCC" font "$font" --size 48 --range 32-255 -o)

# otf2bdf ends with a status other than 0 even when it has written its font.
otf2bdf=(otf2bdf -p 48 -r 72 -l 32_255 -o peer.bdf "$font")
"${otf2bdf[@]}" || true
grep -q ENDFONT peer.bdf

as_fxt=$(milliseconds "${ours[@]}" font.fxt)
as_g16=$(milliseconds "${ours[@]}" font.g16)
peer=$(
    # shellcheck disable=SC2317 # called by milliseconds
    hyperfine() { command hyperfine --ignore-failure "$@"; }
    milliseconds "${otf2bdf[@]}"
)
report_ratio "font to FXT" "$as_fxt" otf2bdf "$peer" 1
report_ratio "font to G16" "$as_g16" otf2bdf "$peer" 1
report_memory "font to G16" "$(megabytes "${ours[@]}" font.g16)"

lv_font_conv=$BUILD/npm/node_modules/.bin/lv_font_conv
if [ ! -x "$lv_font_conv" ] &&
    ! npm install --silent --ignore-scripts --prefix "$BUILD/npm" lv_font_conv@1.5.3; then
    echo "font to G16: not measured beside lv_font_conv, which npm could not install"
    exit 0
fi
peer=$(milliseconds "$lv_font_conv" --font "$font" --size 48 --range 32-255 --bpp 1 --format bin \
    -o peer.bin)
report_ratio "font to G16" "$as_g16" lv_font_conv "$peer" 0.05
