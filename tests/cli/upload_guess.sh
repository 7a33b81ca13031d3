#!/usr/bin/env bash
# Images whose tables are a guess need a flag; vendor-built ones do not.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/support/emulator.sh
. "$ROOT/tests/support/emulator.sh"

printf 'eDIP128-6 "Scale"\nMacro: 1\n#DL\n' >small.kmc
run 0 build small.kmc -o small.eep
start_emulator --target eDIP128-6 --state small.state
for image in small.kmc small.eep; do
    run 1 upload "$image" -P port
    has "$ERR" "--allow-guess"
done
run 0 upload small.eep -P port --allow-guess
holds small.state small.eep

# As the vendor's might be: the same frame around tables that lie elsewhere.
LC_ALL=C sed 's/program eDIP240-7/program eDIP128-6/' \
    "$ROOT/tests/vectors/mono_panel/expected.eep" >vendor.eep
run 0 upload vendor.eep -P port
holds small.state vendor.eep

# Calibrating on an image that agrees with the guess confirms it.
run 0 build "$ROOT/samples/calibration/eDIP128-6.kmc" -o probe.eep
run 0 calibrate "$ROOT/samples/calibration/eDIP128-6.kmc" probe.eep -o known.layout
run 0 upload small.kmc -P port --layout known.layout
run 0 upload small.eep -P port --layout known.layout
holds small.state small.eep
stop_emulator

printf 'KIT160-6\nMacro: 1\n#DL\n' >kit.kmc
run 1 upload kit.kmc -P port --allow-guess
has "$ERR" "kmcc send"
