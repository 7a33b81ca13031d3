#!/usr/bin/env bash
# kmcc info, send and screenshot against kmcc emulate.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/support/emulator.sh
. "$ROOT/tests/support/emulator.sh"

shows() { same_picture screen.png "$1"; }
# picture WIDTHxHEIGHT BACKGROUND COLOUR draws what #RS or #RF 8,4,23,11 should.
picture() { convert -size "$1" "xc:$2" +antialias -fill "$3" -draw 'rectangle 8,4 23,11' due.png; }

start_emulator "$ROOT/tests/vectors/tft_gauge/expected.df" --png screen.png --state state
cp state before.state
run 0 info -P port
has "$OUT" "model:    eDIPTFT43-A, 480x272 dots"
has "$OUT" "project:  Boost gauge"
run 0 info -P port --json
jq -e '.format == "kmcc-info" and .version == 1 and .model == "eDIPTFT43-A" and .used == 29079 and
    .memory_kb == 4096 and (.crc == "C073" or .crc == "A650") and .crc == .crc_reference and
    (.firmware | contains("eDIPTFT43-A"))' "$OUT" >/dev/null
run 1 info -P port --target eDIP240-7
has "$ERR" "the display is an eDIPTFT43-A"

run 0 send -P port '#MS 0' '#TA' '#FD 8,1' '#DL' '#FP 20,255,0,0' '#RF 8,4,23,11,20' '#SJ' '#SB "ok"'
printf 'project: Boost gauge\nbytes: 6F 6B  "ok"\n' >expected
same "$OUT" expected
picture 480x272 black red
run 0 screenshot -P port -o shot.png
same_picture shot.png due.png || fail "the screenshot differs"
eventually shows due.png
run 1 send -P port '#DL' '#QQ 1'
has "$ERR" "QQ"
stop_emulator
same state before.state

printf 'eDIP240-7 "Live"\nBox = 3\nMacro: Box\n#TA\n#DL\n#RS 8,4,23,11\nTouchMacro: 3\n#SB "t"\n' >live.kmc
start_emulator --target eDIP240-7 --png screen.png
run 0 send -P port live.kmc --macro box
picture 240x128 white black
run 0 screenshot -P port -o shot.png
same_picture shot.png due.png || fail "the screenshot differs"
run 0 send -P port live.kmc --macro touch:3
has "$OUT" '"t"'
run 1 send -P port live.kmc --macro 4
has "$ERR" "there is no macro 4"
run 2 send -P port live.kmc
has "$ERR" "--macro"
printf '#AT 100,0,150,30,65,66,"Go"\r\n' | run 0 send -P port -
printf 'poke 1\ntouch 120,10\n' >hands
eventually grep -q "hands:1:1: error: 'poke'" emulator.log
run 0 send -P port --wait 0
printf 'touch key 65\ntouch key 66\n' >expected
same "$OUT" expected
run 0 send -P port '#SB "üß"'
has "$OUT" "bytes: 81 E1"
run 1 send -P port nofile.kmc
has "$ERR" "nofile.kmc: error: this is neither a file"
# An answer that comes after a pause is waited for.
run 0 send -P port '#X 8' '#SB "late"'
has "$OUT" '"late"'
stop_emulator

start_emulator --target eDIP128-6
run 0 send -P port '#DO 1' '#TA' '#DL' '#RS 8,4,23,11'
picture 64x128 white black
run 0 screenshot -P port -o shot.png
same_picture shot.png due.png || fail "the upright screenshot differs"
stop_emulator

start_emulator --target KIT160-6 --baud 9600
run 0 send -P port --target KIT160-6 '#QC 0' '#DL' '#RS 8,4,23,11' '#S "hi"' --wait 2000
has "$OUT" 'bytes: 68 69'
picture 160x80 white black
run 0 screenshot -P port --target KIT160-6 -o shot.png
same_picture shot.png due.png || fail "the screenshot differs"
run 1 info -P port --target KIT160-6
stop_emulator
