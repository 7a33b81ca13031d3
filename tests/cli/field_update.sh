#!/usr/bin/env bash
# The freestanding sample: built for an AVR, and run on this computer against kmcc emulate.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/support/emulator.sh
. "$ROOT/tests/support/emulator.sh"

make_sample() {
    make -s -f "$ROOT/samples/field_update/Makefile" KMCC="$KMCC" \
        CFLAGS="-Wall -Wextra -Wconversion -Werror" "$@" >"$OUT" 2>"$ERR" || fail "make $* failed"
}
# update STATUS TEXT WIDTH HEIGHT
update() {
    local status=0
    ./update port "$3" "$4" >"$OUT" || status=$?
    [ "$status $(cat "$OUT")" = "$1 $2" ] || fail "update: status $status, expected $1 and '$2'"
}

make_sample update update.elf
avr-nm update.elf >symbols
grep -q ' [Tt] screens_image$' symbols || fail "the image is not in program memory"
lacks symbols malloc

# Without any header but the compiler's own, and without a call to the outside.
gcc -std=c11 -O2 -ffreestanding -fno-stack-protector -nostdinc -isystem "$(gcc -print-file-name=include)" \
    -I"$ROOT" -nostdlib -r -o core.o "$ROOT"/uploader/core/*.c "$ROOT/samples/field_update/field_update.c"
[ -z "$(nm -u core.o)" ] || fail "the core needs $(nm -u core.o)"

start_emulator --target eDIP240-7 --state state --timeout 100 --nak 5 --lose-acks 5 --fault-limit 6
update 1 "other display" 128 64
update 0 verified 240 128
holds state screens.img
update 0 "not needed" 240 128
stop_emulator

start_emulator --target eDIP240-7 --write-protect
update 1 "not verified" 240 128
stop_emulator

make_sample -B update SCREENS="$ROOT/tests/vectors/tft_gauge/project.kmc"
start_emulator --target eDIPTFT43-A --state color.state
update 0 verified 480 272
holds color.state "$ROOT/tests/vectors/tft_gauge/expected.df"
stop_emulator
