#!/usr/bin/env bash
# The samples build without a warning, and show the screens stored in samples/NAME/screens.
# With UPDATE_SCREENS=1 the screens are stored anew; look at each before you commit it.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

sample() {
    folder=$ROOT/samples/$1
    run 0 "$folder/$1.kmc" -o image
    lacks "$ERR" "warning: "
}

# screen NAME STEPS...
screen() {
    local picture=$folder/screens/$1.png
    shift
    if [ -n "${UPDATE_SCREENS:-}" ]; then
        run 0 preview image "$@" --strict --scale 2 -o "$picture"
    else
        run 0 preview image "$@" --strict --compare "$picture" --diff difference.png
    fi
}

sample oven
screen start
screen recipes --touch 60,115
screen cake --touch 60,115 --touch 20,92
has "$OUT" "sent: 43 54 A0" # classic, 160 degrees
screen baking --touch 180,115 --send '#BA 1,60'
has "$OUT" "sent: 47 4F" # GO
screen finished --macro 4

sample logger
screen now
screen trend --touch 64,56
screen setup --touch 106,56
screen door_open --port 0xFE --port 0xFF
screen now --port 0xFE --port 0xFF --port 0xFE

sample thermostat
screen english
screen german --touch 240,90 --touch 246,18
has "$OUT" "sent: 4D 45" # ME
screen french --touch 292,18 --touch 240,130 --touch 220,214

sample scale
screen gross
screen net --touch 60,70
has "$OUT" "sent: 54" # T
screen overload --port 0xFE
screen gross --port 0xFE --port 0xFF
