#!/usr/bin/env bash
# kmcc ports, on a sysfs tree that the test makes.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/support/emulator.sh
. "$ROOT/tests/support/emulator.sh"

run 0 ports
has "$ERR" "no serial port was found"
run 0 ports --json
jq -e '.ports == []' "$OUT" >/dev/null

add_usb_adapter ttyUSB10 $'Cable \e[31m"red"' B2
add_usb_adapter ttyUSB2 "eDIP Programmer" A1
class=$KMCC_DEVICE_ROOT/sys/class/tty
mkdir -p "$class"/{ttyS0,ttyS1,tty0} "$KMCC_DEVICE_ROOT/sys/devices/platform/serial8250"
ln -s ../../../devices/platform/serial8250 "$class/ttyS0/device"
ln -s ../../../devices/platform/serial8250 "$class/ttyS1/device"
echo 4 >"$class/ttyS0/type"
echo 0 >"$class/ttyS1/type" # no UART is fitted

run 0 ports
cat >expected <<END
$KMCC_DEVICE_ROOT/dev/ttyS0
$KMCC_DEVICE_ROOT/dev/ttyUSB2  USB 0403:6001  FTDI  "eDIP Programmer"  serial A1
$KMCC_DEVICE_ROOT/dev/ttyUSB10  USB 0403:6001  FTDI  "Cable \x1B[31m"red""  serial B2
END
same "$OUT" expected
run 0 ports --json
jq -e '.format == "kmcc-ports" and .version == 1 and .ports[0].product == null and
    .ports[1].vendor_id == "0403" and .ports[2].product == "Cable \u001b[31m\"red\""' "$OUT" >/dev/null
