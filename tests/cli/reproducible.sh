#!/usr/bin/env bash
# Every output repeats to the byte, whatever the folder, time, locale or number of threads.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/support/fonts.sh
. "$ROOT/tests/support/fonts.sh"

# project FOLDER FRAME... creates the frames in this order.
project() {
    mkdir -p "$1"/{frames,fonts,out}
    local frame
    for frame in "${@:2}"; do
        convert -size "8x8" "xc:#$(printf %06x "'$frame")" "$1/frames/$frame.png"
    done
    cp "$LIBERATION/LiberationSerif-Bold.ttf" "$1/fonts"
    printf '%s\n' 'eDIPTFT43-A "Grüße"' 'include <..\default_constant.kmi>' \
        'include <..\default_font.kmi>' 'title_id = RANDOM(1, 200)' '!índice! = "Größe"' \
        'Animation: 1 <FRAMES\*.PNG>' 'WinFont: 20, "Liberation Serif",0,1, 65-70, 20' \
        'String: TITLE_ID !ÍNDICE!' 'PowerOnMacro:' '#ZL 0,0, !STR(1234567, 7)!' >"$1/title.kmc"
}

OUTPUTS=(-MD --header out/title.h --c-array out/title.c --map out/title.map)

project one a B i Z
(cd one && LC_ALL=C TZ=UTC run 0 title.kmc -o out/title.df "${OUTPUTS[@]}" -j 1)

# Turkish has its own capital of i, its own order of letters and a decimal comma.
other='deep/änderer ordner'
project "$other" Z i B a
find "$other" -exec touch -d 2001-02-03 {} +
mkdir locales
localedef -i tr_TR -f ISO-8859-9 locales/tr_TR || fail "install locales"
[ "$(env LOCPATH="$PWD/locales" LC_ALL=tr_TR locale decimal_point)" = , ] || fail "not Turkish"
sleep 1
for locale in tr_TR C.UTF-8; do
    (cd "$other" && umask 077 && env LOCPATH="$PWD/../../locales" LC_ALL=$locale TZ=Asia/Tokyo \
        "$KMCC" title.kmc -o out/title.df "${OUTPUTS[@]}" -j 4)
    for file in title.{df,d,h,c,map}; do same "one/out/$file" "$other/out/$file"; done
done

# From elsewhere, only the rule differs, since it must name the files as make sees them.
mkdir out
run 0 "$PWD/$other/title.kmc" -o out/title.df "${OUTPUTS[@]}"
for file in title.{df,h,c,map}; do same "one/out/$file" "out/$file"; done
