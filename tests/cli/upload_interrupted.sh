#!/usr/bin/env bash
# After Ctrl-C, a killed process or a pulled cable, running the upload again works.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/support/emulator.sh
. "$ROOT/tests/support/emulator.sh"

image=$ROOT/tests/vectors/tft_gauge/expected.df
state_has_changed() { ! cmp -s state before.state; }

# Returns in the middle of an upload to a display that is busy for this long after each write.
start_slow_upload() {
    rm -f state
    start_emulator --target eDIPTFT43-A --state state --timeout 100 --write-time "$1"
    cp state before.state
    "$KMCC" upload "$image" -P port >"$OUT" 2>"$ERR" &
    uploader=$!
    eventually state_has_changed
}

# On a loaded machine the upload may be over before the signal, and is then made slower.
interrupt_upload() {
    local write_time
    for write_time in 100 400 1600; do
        start_slow_upload "$write_time"
        kill -"$1" "$uploader" || true
        if ! wait "$uploader" && ! grep -q verified "$OUT"; then return; fi
        stop_emulator
    done
    fail "the signal did not end the upload"
}

for signal in TERM KILL; do
    interrupt_upload "$signal"
    [ "$signal" = KILL ] || has "$ERR" "run it again"
    run 0 upload "$image" -P port
    has "$ERR" "the last upload to this port did not finish"
    holds state "$image"
    stop_emulator
done

start_slow_upload 10000
stop_emulator
if wait "$uploader"; then fail "an upload without a cable reported success"; fi
has "$ERR" "the port is gone"
start_emulator --state state
run 0 info -P port
has "$OUT" "upload again"
run 0 upload "$image" -P port
holds state "$image"
stop_emulator
