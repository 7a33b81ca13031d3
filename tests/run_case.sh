#!/usr/bin/env bash
# run_case.sh NAME.kmc builds one source, in its own folder, and compares with the files beside it:
#   NAME.hex   the bytes of all objects in order: hexadecimal pairs, "ASCII text", ; comments
#   NAME.err   all that is printed to standard error. The build must fail if it has an error.
# Without NAME.err there may be notes, but no warning. A first line `; kmcc: OPTIONS` adds options.
case_path=$(realpath "$1")
stem=${case_path%.kmc}
name=${stem##*/}
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

[ -f "$stem.hex" ] || [ -f "$stem.err" ] || fail "$name.kmc has neither $name.hex nor $name.err"
read -ra options < <(LC_ALL=C sed -n '1s/^; kmcc: \([^\r]*\).*/\1/p' "$case_path" && echo) || true
expected_status=0
if [ -f "$stem.err" ] && grep -q 'error: ' "$stem.err"; then expected_status=1; fi

image=$PWD/image
cd "$(dirname "$case_path")" || exit 1
run $expected_status "$name.kmc" -o "$image" "${options[@]}"
[ $expected_status = 0 ] || absent "$image"

if [ -f "$stem.err" ]; then
    # The note on the layout's evidence has tests of its own.
    grep -avF "$image: note: " "$ERR" | diff -u "$stem.err" - || [ "${PIPESTATUS[1]}" = 0 ] ||
        fail "the messages differ"
else
    lacks "$ERR" "warning: "
fi
if [ -f "$stem.hex" ]; then
    "$BUILD/tests/compare_objects" "$image" "$stem.hex" || fail "the bytes differ"
fi
