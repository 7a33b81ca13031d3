#!/usr/bin/env bash
# `kmcc send` checks operands, but not against a memory that it does not know.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/support/emulator.sh
. "$ROOT/tests/support/emulator.sh"

start_emulator --target eDIP240-7
run 0 send -P port '#TA' # no blinking cursor
run 0 send -P port '#YH 101' '#MN 9'
has "$ERR" "warning: percent is 101, but #YH takes 0..100 on the eDIP240-7 [-Wrange]"
lacks "$ERR" "[-Wundefined]"

run 0 screenshot -P port -o before.png
run 1 send -P port -Werror '#DI' '#GP 250, 0'
has "$ERR" "error: x is 250"
run 0 screenshot -P port -o after.png
same before.png after.png
stop_emulator
