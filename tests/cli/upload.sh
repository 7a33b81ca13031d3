#!/usr/bin/env bash
# Uploads through a pseudo-terminal to kmcc emulate.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/support/emulator.sh
. "$ROOT/tests/support/emulator.sh"

mono=$ROOT/tests/vectors/mono_panel/expected.eep
color=$ROOT/tests/vectors/tft_gauge/expected.df

start_emulator --target eDIP240-7 --state mono.state
cp mono.state delivered.state
run 0 upload "$mono" -P port -n
has "$OUT" "would send 20 of 20 blocks, 5454 bytes"
run 1 upload "$color" -P port
has "$ERR" "the image is for the eDIPTFT43-A, but the display is an eDIP240-7"
has "$ERR" "nothing was written"
{ head -c 2100 "$mono" && printf x && tail -c +2102 "$mono"; } >damaged.eep
run 1 upload damaged.eep -P port
has "$ERR" CRC
head -c 3000 "$mono" >cut.eep
run 1 upload cut.eep -P port
stop_emulator
same mono.state delivered.state

start_emulator --state mono.state
run 0 upload "$mono" -P port
has "$OUT" "eDIP240-7: written and verified, 5068 bytes"
holds mono.state "$mono"
stop_emulator
start_emulator --state mono.state
run 0 upload "$ROOT/tests/vectors/mono_panel/project.kmc" -P port
has "$OUT" "unchanged and verified"
stop_emulator

start_emulator --target eDIPTFT43-A --state color.state --timeout 100 --write-time 5 \
    --nak 5 --lose-acks 3 --lose-bytes 0.02 --fault-limit 8
run 0 upload "$color" -P port
has "$OUT" "after faults"
holds color.state "$color"

# One string changes: its block and the one with the CRC.
cp -r "$ROOT/tests/vectors/tft_gauge" gauge
chmod -R u+w gauge
printf '\nMacro: 200\n#ZL 0,0,!TEXT!\n' >>gauge/project.kmc
run 0 upload gauge/project.kmc -D 'TEXT="one"' -P port
run 0 upload gauge/project.kmc -D 'TEXT="two"' -P port -n
has "$OUT" "would send 2 of 28 blocks"
run 0 upload gauge/project.kmc -D 'TEXT="two"' -P port
has "$ERR" "sending 2 of 28 blocks"
absent gauge/project.df
run 0 build gauge/project.kmc -D 'TEXT="two"' -o two.df
holds color.state two.df
[ -d "$XDG_CACHE_HOME/kmcc/uploads-v1" ] || fail "the cache is not in its versioned folder"

touch no-folder
XDG_CACHE_HOME=$PWD/no-folder run 0 upload "$color" -P port
has "$ERR" "cannot keep the image"
holds color.state "$color"
stop_emulator

start_emulator --target eDIP240-7 --write-protect
run 1 upload "$mono" -P port
has "$ERR" "WP pin"
lacks "$ERR" "kB/s"
TERM=xterm python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' \
    "$KMCC" upload "$mono" -P port --no-verify </dev/null >"$OUT"
grep -aEq '\[#{30}\] 100% +[0-9.]+ kB/s +0:00 left' "$OUT" || fail "a terminal got no progress bar"
run 0 upload "$mono" -P port --no-verify
has "$OUT" "NOT verified"
stop_emulator
