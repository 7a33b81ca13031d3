#!/usr/bin/env bash
# An output that goes to standard output has it to itself.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

printf '%s\n' eDIP240-7 'LogFontWidth: 10' 'include <..\default_font.kmi>' 'Macro: 1' '#DL' >a.kmc
run 0 a.kmc --map a.map
has "$OUT" 'a.eep: eDIP240-7'

for name in - /dev/stdout; do
    run 0 a.kmc -o "$name"
    same "$OUT" a.eep
    has "$ERR" 'bytes used'
    "$KMCC" a.kmc -o "$name" 2>"$ERR" | same - a.eep
    run 0 a.kmc --map "$name"
    same "$OUT" a.map
done
absent ./-

echo -n before >appended
"$KMCC" a.kmc -o /dev/stdout >>appended 2>"$ERR"
{ echo -n before && cat a.eep; } | same - appended

mkfifo pipe
cat pipe >piped &
run 0 a.kmc -o pipe
wait
same piped a.eep

run 1 a.kmc -o - --map /dev/stdout
has "$ERR" 'both go to standard output'
[ ! -s "$OUT" ] || fail "a refused build wrote something"

python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' "$KMCC" a.kmc -o - </dev/null >"$OUT"
has "$OUT" 'not written to a terminal'
