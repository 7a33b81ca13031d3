#!/usr/bin/env bash
# How the port, the rate and the address are chosen, and what a failure says.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/support/emulator.sh
. "$ROOT/tests/support/emulator.sh"

project() { printf 'eDIP240-7 "Ports"\n%b\nMacro: 1\n#DL\n' "$1" >project.kmc; }

project ''
run 2 upload project.kmc
has "$ERR" "name the port with -P"
run 2 upload project.kmc -P port -b 14400
has "$ERR" "the rates are 1200, 2400"
run 2 upload project.kmc -P port --spi-mode 0
run 2 upload project.kmc -P i2c:bus --address 0x6F
has "$ERR" "0xDE for what Linux calls 0x6F"
run 1 upload project.kmc -P port
has "$ERR" "there is no such port"
echo precious >file
for kind in '' i2c: spi:; do
    run 1 upload project.kmc -P "${kind}file"
    has "$ERR" "this is not a"
done
[ "$(cat file)" = precious ] || fail "a file was taken for a port"

start_emulator --target eDIP240-7 --address 3 --baud 57600
ln -s "$PWD/port" "$KMCC_DEVICE_ROOT/dev/ttyS3"
ln -s "$PWD/port" "$KMCC_DEVICE_ROOT/dev/ttyUSB0"
found=$(stty -F port -g)

project 'COM4: 115200\nAutoScan: 1\nRS485ADR: 3\nUSB: "eDIP Programmer"'
run 0 upload project.kmc -n
has "$OUT" "without -P no display is asked"
lacks emulator.log "the host sends"
run 0 upload project.kmc
has "$ERR" "dev/ttyS3: note: the display answers at 57600 baud"
[ "$(stty -F port -g)" = "$found" ] || fail "the port's settings were not put back"
# The display was left unselected.
run 1 info -P port -b 57600
has "$ERR" "no answer from the display at 57600 baud"
has "$ERR" "--address"
has "$ERR" "DPOM"

project 'USB: 57600, "eDIP Programmer"\nRS485ADR: 3'
run 1 upload project.kmc
has "$ERR" 'no USB adapter is named "eDIP Programmer"'
add_usb_adapter ttyUSB0 "eDIP Programmer" A1
run 0 upload project.kmc
has "$OUT" "unchanged and verified"
add_usb_adapter ttyUSB1 "eDIP Programmer" B2
run 1 upload project.kmc
has "$ERR" "2 USB adapters are named"
run 0 upload project.kmc -P usb:a1

exec 3<>port
flock 3
run 1 upload project.kmc -P COM4
has "$ERR" "in use by another program"
exec 3>&-
stop_emulator
