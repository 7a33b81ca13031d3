#!/usr/bin/env bash
# However an editor saves the source, its include and its fonts, the image is the expected one.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

vector=$ROOT/tests/vectors/mono_panel
for form in 'text.encode("utf-8")' \
    'text.encode("utf-8-sig")' \
    'text.replace("\r\n", "\n").encode("utf-16")' \
    'text.encode("utf-16-le")' \
    '("\ufeff" + text).encode("utf-16-be")' \
    'text.encode("utf-16-be")' \
    'text.replace("\r\n", "\r").encode("cp1252")' \
    'text.rstrip().encode("cp1252")' \
    'text.encode("cp1252") + b"\x1a"' \
    'text.replace("\t", "\xa0").replace(" ", "\xa0").encode("cp1252")' \
    'unicodedata.normalize("NFD", text).encode("utf-8")'; do
    rm -rf project
    cp -r "$vector" project
    python3 - "$form" project/*.km? project/fonts/* <<'PYTHON'
import pathlib, sys, unicodedata
for name in sys.argv[2:]:
    text = pathlib.Path(name).read_bytes().decode("cp1252")
    pathlib.Path(name).write_bytes(eval(sys.argv[1]))
PYTHON
    echo "$form"
    run 0 project/project.kmc
    same project/project.eep "$vector/expected.eep"
done

# text_is BYTES-OF-THE-LINE BYTES-OF-THE-TEXT
text_is() {
    printf 'eDIP240-7\nMacro: 1\n%b\n' "$1" >text.kmc
    run 0 text.kmc
    xxd -p text.eep | tr -d '\n' | grep -q "1b5a4c0000${2}00" || fail "expected the text $2"
}
text_is '#ZL 0,0,"\xc3\xbc" ; \xfc' fc
has "$ERR" "text.kmc:3:1: warning: the file is UTF-8, but"
text_is '#ZL 0,0,"\xc3\xbc" ; \xfc\xfc' c3bc
has "$ERR" "text.kmc:3:1: warning: this line looks like UTF-8"
text_is '#ZL 0,0,"a\xa0b"' 61a062
has "$ERR" "text.kmc:3:11: warning: this no-break space"
text_is '#ZL\xa00,0,"a\xa0b"' 612062
lacks "$ERR" "warning"
