#!/usr/bin/env bash
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
mono=$ROOT/tests/vectors/mono_panel/expected.eep
tft=$ROOT/tests/vectors/tft_gauge/expected.df

# The figures are those in the files' own opening text, and the lines those of their sources.
run 0 dump "$mono"
has "$OUT" 'target  eDIP240-7'
has "$OUT" 'title   "Oven panel"'
has "$OUT" "\$62F4 in the file"
has "$OUT" '5068 of 32768 bytes'
has "$OUT" '#AM 130,100,239,127,0,0,'
has "$OUT" '#ZL 20,40, "Tür schließen; 5 €|OK!"'
lacks "$OUT" 'no vendor-built image'

run 0 dump "$tft" --json
has "$OUT" '"version": 1,'
has "$OUT" '"error": null,'
has "$OUT" '"memory": {"used": 29079, "capacity": 4227072, "data_flash": 27498}'
has "$OUT" '{"kind": "instrument", "number": 2, "page": 0,'
has "$OUT" '"#YH 10"]'

# A cut-off image still shows its whole objects.
head -c 5400 "$mono" >cut.eep
run 1 dump cut.eep
has "$ERR" 'cut.eep: error: at offset 5400 (0x1518): the file is cut off'
has "$OUT" 'not verified'
has "$OUT" 'picture'
lacks "$OUT" 'MenuMacro'
run 1 dump cut.eep --json
has "$OUT" '"error": "at offset 5400'
has "$OUT" '"crc": null'

tr -d '\r' <"$mono" >text.eep
run 1 dump text.eep --json
has "$ERR" 'copied or checked out as text'
has "$OUT" '"title": null,'

LC_ALL=C sed 's/Heizen/Heizer/' "$mono" >altered.eep
run 1 dump altered.eep
has "$ERR" 'the CRC stored here'
has "$OUT" '"CHeizer"'
for subcommand in 'decompile altered.eep -o out' 'diff altered.eep altered.eep'; do
    # shellcheck disable=SC2086
    run 1 $subcommand
    has "$ERR" 'altered.eep: error: at offset'
done
absent out

run 1 dump "$ROOT/tests/vectors/mono_panel/project.kmc"
has "$ERR" 'this is no .eep or .df image'
run 1 dump missing.eep
run 2 dump

# Text stays text, and an unconfirmed table is marked.
printf 'eDIP128-6 27,"[2J",34,92\nPortMacro: 1\n#ZL 0,0,27,"[31m",7\n' >odd.kmc
run 0 build odd.kmc
run 0 dump odd.eep
has "$OUT" "title   27,'[2J\"\\'"
has "$OUT" 'port macro         *'
lacks "$OUT" $'\033'
run 0 dump odd.eep --json
has "$OUT" '"title": "\u001b[2J\"\\",'
has "$OUT" '"evidence": "guessed"'
