#!/usr/bin/env bash
# --help, --version and the installed manual pages.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/support/installed.sh
. "$ROOT/tests/support/installed.sh"

install_and_move
run 0 --version
grep -qxE 'kmcc [0-9]+\.[0-9]+\.[0-9]+' "$OUT" || fail "no version"

for page in man1/kmcc.1 man5/kmcc-language.5 man5/kmcc-formats.5; do
    quietly groff -k -t -man -ww -Tutf8 -P-cbou -rLL=300n "$PREFIX/share/man/$page"
    [ ! -s "$ERR" ] || fail "groff warns of $page"
    cp "$OUT" "${page#*/}"
done
has kmcc-language.5 'kmcc-language - the KMC macro language'
has kmcc-language.5 INTERN
has kmcc-formats.5 CRC-16/XMODEM

expected=$(cd "$ROOT/cli/commands" && basename -s .c -- *.c | sort)
[ "$(subcommands | sort)" = "$expected" ] || fail "the overview lacks a subcommand"
for name in $expected; do
    run 0 "$name" --help
    example=$(sed '1,/^Example:$/d' "$OUT" | grep -m 1 -E "kmcc $name( |$)") ||
        fail "kmcc $name --help has no example"
    has kmcc.1 "${example#  }"
    known=$(options_of "$name")
    used=$(sed '1,/^Example:$/d' "$OUT" | grep -E "^  kmcc $name [^|]*$" | grep -oE ' --[-a-z]+' ||
        true)
    for option in $used; do
        grep -qxe "$option" <<<"$known" || fail "the example of $name has an unknown $option"
    done
    for option in $known; do has kmcc.1 "$option"; done
done
