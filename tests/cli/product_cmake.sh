#!/usr/bin/env bash
# samples/product_cmake and kmcc_add_image(), with a kmcc that was installed and then moved.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/support/installed.sh
. "$ROOT/tests/support/installed.sh"

install_and_move

check_sample() {
    local build=(cmake --build out)
    cp -r "$ROOT/samples/product_cmake/." .
    quietly cmake -B out -G "$1"
    rebuilds out/charger.df "${build[@]}"
    quietly out/firmware
    has "$OUT" "Revision 3 for the eDIPTFT43-A: $(stat -c %s out/charger.df) bytes"
    cp "$OUT" before
    keeps out/firmware "${build[@]}"
    lacks "$OUT" Building

    convert screens/battery.png -negate screens/battery.png
    change screens/battery.png out/firmware
    rebuilds out/charger.df "${build[@]}"
    lacks "$OUT" firmware.c
    ! out/firmware | cmp -s - before || fail "the firmware kept the old picture"
    keeps out/charger.df "${build[@]}"

    mv screens/battery.png 'screens/cell (1).png'
    sed -i 's/battery.png/cell (1).png/; s/CHARGING_SCREEN = 1/CHARGING_SCREEN = 7/' \
        screens/charger.kmc
    change screens/charger.kmc out/firmware
    rebuilds out/charger.df "${build[@]}"
    out/firmware | grep -qx '#MN 7' || fail "the firmware kept the old constant"
    keeps out/charger.df "${build[@]}"
    change 'screens/cell (1).png' out/charger.df
    rebuilds out/charger.df "${build[@]}"
}

# Without a C array, from another folder of the project, with every other keyword.
check_keywords() {
    mkdir -p ui/{shared,frames}
    cp "$ROOT/samples/product_cmake/screens/battery.png" ui/frames/1.png
    cp ui/frames/1.png ui/frames/2.png
    echo 'ANSWER = 42' >ui/shared/common.kmi
    printf '%s\n' 'include <common.kmi>' 'Animation: 1 <frames/*.png>' >ui/ui.kmc
    cat >ui/CMakeLists.txt <<'END'
find_package(kmcc REQUIRED)
kmcc_add_image(ui SOURCE ui.kmc OUTPUT images/ui.df HEADER include/ui.h MAP ui.map PREFIX LCD
    DISPLAY eDIPTFT32-A INCLUDE_DIRECTORIES shared DEFINITIONS "NAME=\"a b\"" OPTIONS --quiet)
kmcc_add_image(spare SOURCE ui.kmc OUTPUT spare.df DISPLAY eDIPTFT57-A INCLUDE_DIRECTORIES shared
    EXCLUDE_FROM_ALL)
END
    printf '%s\n' 'cmake_minimum_required(VERSION 3.10)' 'project(p C)' 'add_subdirectory(ui)' \
        'add_executable(main main.c)' 'target_link_libraries(main ui)' >CMakeLists.txt
    printf '%s\n' '#include <stdio.h>' '#include "ui.h"' \
        'int main(void) { printf("%d %s", LCD_ANSWER, LCD_NAME); }' >main.c
    quietly cmake -B out -G "$1"
    quietly cmake --build out
    [ "$(out/main)" = '42 a b' ] || fail "wrong constants"
    has out/ui/ui.map eDIPTFT32-A
    absent out/ui/spare.df
    rebuilds out/ui/spare.df cmake --build out --target spare
    keeps out/ui/images/ui.df cmake --build out

    echo 'ANSWER = 43' >ui/shared/common.kmi
    change ui/shared/common.kmi out/main
    quietly cmake --build out
    [ "$(out/main)" = '43 a b' ] || fail "a changed include did not reach the program"
    cp -p ui/frames/1.png ui/frames/3.png
    change ui/frames out/main
    rebuilds out/ui/images/ui.df cmake --build out
    keeps out/ui/images/ui.df cmake --build out
}

for generator in Ninja 'Unix Makefiles'; do
    for check in check_sample check_keywords; do
        mkdir "$SCRATCH/$check, $generator"
        cd "$SCRATCH/$check, $generator"
        "$check" "$generator"
    done
done

printf '%s\n' 'cmake_minimum_required(VERSION 3.20)' 'project(p NONE)' 'find_package(kmcc)' \
    'kmcc_add_image(ui SOURCE ui.kmc)' >CMakeLists.txt
! cmake -B wrong >"$OUT" 2>"$ERR" || fail "a call without OUTPUT was accepted"
has "$ERR" 'needs a value for OUTPUT'
