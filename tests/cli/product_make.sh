#!/usr/bin/env bash
# samples/product_make, built with a kmcc that was installed and then moved.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/support/installed.sh
. "$ROOT/tests/support/installed.sh"

install_and_move
! grep -rlF -e "$SCRATCH/first" -e "$ROOT/" "$PREFIX/share" || fail "an installed file holds a path"
cp -r "$PREFIX/share/doc/kmcc/samples/product_make/." .
KMCC=kmcc

rebuilds build/pump.eep make
[ "$(echo SX | build/firmware | paste -sd ' ')" = '#MN 1 #BA 1,80 #BA 1,0' ] || fail "wrong numbers"
keeps build/pump.eep make
has "$OUT" 'Nothing to be done'
quietly make --question build/pump.eep

cp build/pump.eep before.eep
convert screens/drop.bmp -flip screens/drop.bmp
change screens/drop.bmp build/pump.eep
keeps build/firmware make
! cmp -s build/pump.eep before.eep || fail "a changed picture did not rebuild the image"
keeps build/pump.eep make

sed -i 's/MOST_FLOW = 80/MOST_FLOW = 90/' screens/pump.kmc
change screens/pump.kmc build/firmware
quietly make -j 4
echo S | build/firmware | grep -qx '#BA 1,90' || fail "the firmware kept the old constant"

rm build/pump.h
rebuilds build/pump.h make

mv screens/drop.bmp screens/water.bmp
sed -i 's/drop.bmp/water.bmp/' screens/pump.kmc
rebuilds build/pump.eep make
keeps build/pump.eep make

# The field-update sample needs sources from outside its folder, which must be installed too.
cp -r "$PREFIX/share/doc/kmcc" manual
rebuilds manual/samples/field_update/update make -C manual/samples/field_update update
