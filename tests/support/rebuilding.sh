# shellcheck shell=bash
# For tests of incremental builds, after tests/lib.sh.
unset MAKEFLAGS MAKELEVEL MFLAGS

# quietly COMMAND... keeps what the command prints in $OUT and $ERR.
quietly() { "$@" >"$OUT" 2>"$ERR" || fail "$* failed"; }

stamp() { stat -c '%i %.9Y' -- "$1" 2>/dev/null || echo missing; }

# change FILE OUTPUT makes FILE newer than OUTPUT, however coarse the file system's clock is.
change() {
    touch -- "$1"
    until [ "$1" -nt "$2" ]; do
        sleep 0.01
        touch -- "$1"
    done
}

# rebuilds FILE COMMAND... and keeps FILE COMMAND... check whether the command writes FILE.
rebuilds() {
    local before
    before=$(stamp "$1")
    quietly "${@:2}"
    [ "$(stamp "$1")" != "$before" ] || fail "${*:2} did not rebuild $1"
}

keeps() {
    local before
    [ -e "$1" ] || fail "$1 does not exist"
    before=$(stamp "$1")
    quietly "${@:2}"
    [ "$(stamp "$1")" = "$before" ] || fail "${*:2} rebuilt $1"
}
