#!/bin/sh
# page_to_manual.sh LOWDOWN PAGE.md NAME SUMMARY VERSION writes NAME.5.
set -eu
LC_ALL=C awk -v name="$3" -v summary="$4" -f "$(dirname "$0")/page_to_manual.awk" "$2" >"$3.md"
"$1" -s -Tman --out-no-smarty --parse-no-metadata --parse-no-super \
    -M "title=$3" -M section=5 -M "source=kmcc $5" -o "$3.roff" "$3.md"
# A terminal has no font C, and whatis needs the headings on one line and "\-" after the name.
sed -e 's/\\f(C\([BI]\)/\\f\1/g' -e 's/\\fC/\\fB/g' -e '/^\.ft C/d' -e "s/^$3 - /$3 \\\\- /" \
    -e '/^\.TH /a\
.ad l' -e '/^\.S[HS]$/{N;s/\n/ /;}' "$3.roff" >"$3.5"
