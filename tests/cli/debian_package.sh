#!/usr/bin/env bash
# CPack's .deb passes lintian, and its kmcc does the main job outside the checkout.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/support/installed.sh
. "$ROOT/tests/support/installed.sh"

[ -z "$KMCC_SANITIZE" ] || skip "a sanitized program is not packaged"
command -v dpkg-deb >/dev/null || skip "this is not Debian"

quietly cpack --config "$BUILD/CPackConfig.cmake" -B package
deb=$(echo package/kmcc_*.deb)
quietly dpkg-deb --field "$deb" Depends
for dependency in 'libc6 (>=' libfreetype6 libfontconfig1; do has "$OUT" "$dependency"; done
quietly lintian --fail-on error,warning "$deb"

quietly dpkg-deb --extract "$deb" root
for holder in 'The kmcc authors' 'Eric Biggers' 'Unicode, Inc.' 'SIL OPEN FONT LICENSE'; do
    has root/usr/share/doc/kmcc/copyright "$holder"
done
main_job "$PWD/root/usr/bin/kmcc"
