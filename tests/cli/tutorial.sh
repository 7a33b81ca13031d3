#!/usr/bin/env bash
# Follows docs/tutorial.md: each kmc block is added to the source, and each command of a console
# block must print the lines shown under it. With UPDATE_SCREENS=1 it stores the pictures anew.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

PATH=$(dirname "$KMCC"):$PATH
pictures=$ROOT/docs/tutorial
cp "$pictures/flame.bmp" .

follow() {
    local status=0 expected=0
    case $1 in
    'kmcc emulate'*)
        bash -c "exec $1" </dev/null >"$SCRATCH/emulator" 2>&1 &
        until [ -e lcd ]; do
            kill -0 $! || fail "the emulator ended: $(cat "$SCRATCH/emulator")"
            sleep 0.05
        done
        return
        ;;
    'kmcc typo.kmc') expected=1 ;;
    esac
    bash -c "$1" </dev/null >"$OUT" 2>&1 || status=$?
    [ "$status" = "$expected" ] || fail "$1: status $status"
    lacks "$OUT" warning:
}

block=''
while IFS= read -r line; do
    case $block/$line in
    */'```'*) block=${line:3} ;;
    kmc/*) printf '%s\n' "$line" >>heater.kmc ;;
    console/'$ '*) follow "${line:2}" ;;
    console/*...) has "$OUT" "${line%...}" ;;
    console/*) grep -qxF -- "$line" "$OUT" || fail "this line was not printed: $line" ;;
    esac
done <"$ROOT/docs/tutorial.md"

shown=$(sed -n 's|^!\[.*\](tutorial/\(.*\))$|\1|p' "$ROOT/docs/tutorial.md")
[ -n "$shown" ] || fail "the tutorial has no pictures"
for name in $shown; do
    [ -z "${UPDATE_SCREENS:-}" ] || cp "$name" "$pictures"
    compare -metric AE "$name" "$pictures/$name" null: 2>"$ERR" || fail "$name is out of date"
done
