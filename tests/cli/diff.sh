#!/usr/bin/env bash
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
cp "$ROOT"/samples/calibration/{digits.fxt,letters.fxt,ring.bmp,wedge.bmp} .
cat >old.kmc <<'KMC'
eDIP240-7 "Panel"
Font: 1, <digits.fxt>
Picture: 0, <ring.bmp>
Macro: 0
    #DL
    #ZL 0,0, "Stop"
Macro: 1
    #TA
KMC
run 0 build old.kmc
run 0 diff old.kmc old.eep
[ ! -s "$OUT" ] || fail "equal files have a report"

# The second row of '1' gains a dot. The BMP's first row of dots, at offset 62, is the lowest.
sed 's/^##\.\./###./' digits.fxt >digits2.fxt
cp ring.bmp ring2.bmp
printf '\077' | dd of=ring2.bmp bs=1 seek=62 conv=notrunc status=none
sed 's/Panel/Oven/; s/Stop/Start/; s/digits/digits2/; s/ring/ring2/; s/Macro: 1/TouchMacro: 1/' \
    old.kmc >new.kmc
run 1 diff old.eep new.kmc
cat >expected <<'REPORT'
--- old.eep
+++ new.kmc
title: changed
-    "Panel"
+    "Oven"
font 1: changed
     codes changed: 49
picture 0: changed
REPORT
head -n 8 "$OUT" >start
same start expected
has "$OUT" 'dots differ, within 0,15 to '
has "$OUT" '-    #ZL 0,0, "Stop"'
has "$OUT" '+    #ZL 0,0, "Start"'
has "$OUT" 'macro 1: removed'
has "$OUT" 'touch macro 1: added'

sed '2{h;d};3G' old.kmc >reordered.kmc
run 1 diff old.kmc reordered.kmc
has "$OUT" 'their order differs from picture 0 on'
run 2 diff old.kmc
run 2 diff old.kmc old.kmc old.kmc

run 0 build new.kmc
run 0 diff -- panel.eep /dev/null . . new.eep 0 100644
has "$OUT" '+++ b/panel.eep'
has "$OUT" 'font 1: added'

command -v git >/dev/null || exit 0
export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
git init -q repository
cd repository
echo '*.eep diff=kmcc' >.gitattributes
cp ../old.eep panel.eep
git add panel.eep
cp ../new.eep panel.eep
git -c "diff.kmcc.command='$KMCC' diff --" diff >"$OUT"
has "$OUT" '--- a/panel.eep'
has "$OUT" 'codes changed: 49'
git -c "diff.kmcc.textconv='$KMCC' diff --textconv --" diff >"$OUT"
has "$OUT" '+    #ZL 0,0, "Start"'
has "$OUT" '+Font: 1 4x5, codes 48..49'
