#!/usr/bin/env bash
# Wrong usage has status 2 and says what is wrong.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

wrong() {
    run 2 "${@:2}"
    has "$ERR" "$1"
    [ ! -s "$OUT" ] || fail "a message went to standard output"
}
wrong "Usage: kmcc"
wrong "Did you mean 'kmcc build'?" biuld a.kmc
wrong "usage: kmcc build SRC.kmc" build
wrong "unexpected argument 'b.kmc'" a.kmc b.kmc
wrong "did you mean '--output'?" a.kmc --ouput x
wrong "-o needs a value" a.kmc -o
wrong "the displays are eDIP240-7, eDIP128-6" a.kmc --target eDIP999
wrong "from 1 to 64, not 'many'" a.kmc -j many
run 0 --version
has "$OUT" "kmcc 0."
