#!/usr/bin/env bash
# The time and memory that it takes to refuse a source past each limit.
# shellcheck source=bench/lib.sh
. "$(dirname "$0")/lib.sh"

# refusal WHAT PYTHON-EXPRESSION
refusal() {
    python3 -c "print('eDIPTFT43-A'); print($2)" >p.kmc
    if /usr/bin/time -f '%e %M' -o usage "$KMCC" p.kmc 2>/dev/null; then
        echo "$1: was not refused" >&2
        return 1
    fi
    local seconds megabytes
    read -r seconds megabytes < <(awk 'END { print $1, $2 / 1024 }' usage)
    printf '%s: %s s (goal: under 1, %s), %.0f MB (goal: under 200, %s)\n' "$1" "$seconds" \
        "$(verdict "$seconds" 1)" "$megabytes" "$(verdict "$megabytes" 200)"
}

for depth in $(seq 40); do echo "include <$((depth + 1)).kmi>" >"$depth.kmi"; done
echo >empty.kmi
python3 -c "print('Macro: 1\n' + '#GP 1, 2\n' * 120000)" >megabyte.kmi
python3 -c "
import struct, sys, zlib
def chunk(kind, data):
    return struct.pack('>I', len(data)) + kind + data + struct.pack('>I', zlib.crc32(kind + data))
header = struct.pack('>IIBBBBB', 9000, 9000, 1, 0, 0, 0, 0)
sys.stdout.buffer.write(b'\x89PNG\r\n\x1a\n' + chunk(b'IHDR', header) +
                        chunk(b'IDAT', zlib.compress(bytes(9000 * 1126))) + chunk(b'IEND', b''))" >huge.png
python3 -c "print('65\n' + '#\n' * 1025)" >tall.fxt

refusal "17 MiB in one file" "'x = 1\n' * 3000000"
refusal "17 MiB in includes" "'include <megabyte.kmi>\n' * 17"
refusal "includes 40 deep" "'include <1.kmi>'"
refusal "10,001 includes" "'include <empty.kmi>\n' * 10001"
refusal "an expression a million deep" "'x = ' + '(' * 1000000"
refusal "a string of 15 MB" "'String: 1 \"' + 'a' * 15000000 + '\"'"
refusal "a number of a million digits" "'x = ' + '9' * 1000000"
refusal "a picture of 81 million dots" "'Picture: 1 <huge.png>'"
refusal "a glyph 1,025 dots high" "'Font: 1 <tall.fxt>'"
refusal "a million mistakes" "'x = unknown\n' * 1000000"
