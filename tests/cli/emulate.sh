#!/usr/bin/env bash
# kmcc emulate as a host's serial port, and the care that it takes of files.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/support/emulator.sh
. "$ROOT/tests/support/emulator.sh"

run 2 emulate --link port
has "$ERR" "--target"
run 2 emulate --target eDIP240-7
run 2 emulate --target eDIP240-7 --link port --nak 101
run 2 emulate --target eDIP240-7 --link port --state same.png --png same.png
has "$ERR" "two purposes"
echo precious >file
run 2 emulate --target eDIP240-7 --link port --png file
run 1 emulate --target eDIP240-7 --link file
run 1 emulate --target eDIP240-7 --link port --state file
has "$ERR" "not a state file"
run 1 emulate --target eDIP240-7 --link port --control file
[ "$(cat file)" = precious ] || fail "a file was replaced"

printf 'touch 1,999\r\nquit' | run 0 emulate --target eDIP240-7 --link port --state state -o screen.png --scale 2
has "$ERR" "standard input:1:9: error: 999 is outside 0..127"
[ "$(identify -format %wx%h screen.png)" = 480x256 ] || fail "the picture has the wrong size"
run 1 emulate --target eDIPTFT32-A --link port --state state
has "$ERR" "memory of an eDIP240-7"

# A run that was killed leaves its link, which must not stop the next.
start_emulator --state state
kill -KILL "$EMULATOR"
wait "$EMULATOR" || true
start_emulator --state state

# A host that knows nothing of kmcc, sets no mode, and opens the port anew for every packet.
python3 - <<'PYTHON'
import os

def exchange(packet, reply):
    port = os.open("port", os.O_RDWR | os.O_NOCTTY)
    os.write(port, bytes.fromhex(packet))
    due, got = bytes.fromhex(reply), b""
    while len(got) < len(due):
        got += os.read(port, 100)
    os.close(port)
    assert got == due, got.hex(" ")

for _ in range(50):
    exchange("11 0A 1B 44 4C 1B 47 44 00 00 EF 7F DA", "06")
    exchange("11 0A 1B 44 4C 1B 47 44 00 00 EF 7F 00", "15")
    exchange("11 06 1B 53 42 02 0A 0D E0", "06")
    exchange("12 01 53 66", "06 11 02 0A 0D 2A")
exchange("11 03 1B 51 51 D1", "06")
PYTHON
eventually grep -q "warning: .*QQ" emulator.log
stop_emulator
