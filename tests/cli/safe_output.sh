#!/usr/bin/env bash
# A build replaces its image whole or not at all, and writes nothing else that it was not told to.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

mkdir project other
cd project || exit 1
write() { printf 'eDIP240-7 "t"\n%s\nMacro: 5\n#TA\n' "$1" >p.kmc; }
only_files() { [ "$(find . -mindepth 1 | LC_ALL=C sort | xargs)" = "$*" ] || fail "found $(find .)"; }

write ''
run 0 p.kmc
# 0xE30 bytes of tables, 3 of the macro and 2 of the CRC
has "$OUT" "p.eep: eDIP240-7, 1 object, 3637 bytes used, 29131 free"
[ ! -s "$ERR" ] || fail "a confirmed layout needs no note"
cp p.eep ../good.eep

write 'x = y'
run 1 p.kmc
same p.eep ../good.eep

# A limit on file sizes fails the write as a full disk does.
write 'Macro: 6'$'\n''#DL'
(ulimit -f 1 && run 1 p.kmc)
has "$ERR" "p.eep: error: cannot write"
same p.eep ../good.eep
only_files ./p.eep ./p.kmc

if [ "$(id -u)" != 0 ]; then
    chmod a-w .
    run 1 p.kmc
    has "$ERR" "cannot write: Permission denied"
    chmod u+w .
fi

# Killed while it waits for its source.
mkfifo ../slow.kmc
"$KMCC" ../slow.kmc -o p.eep &
exec 3>../slow.kmc
kill -KILL $!
wait $! || true
exec 3>&-
same p.eep ../good.eep
only_files ./p.eep ./p.kmc

write 'include <names.kmi>'
echo 'x = 1' >names.kmi
ln -s names.kmi link.eep
for input in p.kmc ./NAMES/../names.kmi link.eep; do
    mkdir -p NAMES
    run 1 p.kmc -o $input
    has "$ERR" "is one of the build's inputs"
done
rm -r names.kmi link.eep NAMES p.eep

write 'Destination <Out\New.EEP>'
run 0 p.kmc
same Out/New.EEP ../good.eep
write 'Destination <C:\Work\Panel\OUT\second.eep>'
run 0 p.kmc
same Out/second.eep ../good.eep
rm -r Out

write 'Destination <Makefile.am>'
run 1 p.kmc
has "$ERR" "p.kmc:2:13: error: 'Makefile.am' must end in .eep"
run 0 p.kmc -o ../other/chosen.eep

ln -s ../other door
echo kept >../other/notes.txt
ln -s ../other/notes.txt trap.h
for line in 'Destination <..\other\x.eep>' 'Destination <door\x.eep>' \
    "Destination <$SCRATCH/work/other/x.eep>" 'ExportMacro: 2, <..\other\x.bin>'; do
    write "$line"
    run 1 p.kmc
    has "$ERR" "--allow-outside"
done
write 'ExportMacro: 1, <trap.h>'
run 1 p.kmc --allow-outside
has ../other/notes.txt kept
only_files ./door ./p.kmc ./trap.h
absent ../other/x.eep
write 'Destination <..\other\x.eep>'
run 0 p.kmc --allow-outside
same ../other/x.eep ../good.eep
