# shellcheck shell=bash
# Sourced by every benchmark: `. "$(dirname "$0")/lib.sh"`. It then runs in an empty folder, which
# is removed afterwards. KMCC is the program, ROOT the repository and BUILD the build folder.
set -euo pipefail

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
BUILD=${BUILD:-$ROOT/build}
KMCC=${KMCC:-$BUILD/kmcc}
export ROOT BUILD KMCC LC_ALL=C
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
cd "$SCRATCH" || exit 1

# milliseconds COMMAND... prints the wall time of the fastest run, which is the one that the rest
# of the machine disturbed least. No shell is started.
milliseconds() {
    hyperfine --shell=none --warmup 3 --min-runs 10 --export-csv "$SCRATCH/times.csv" \
        --command-name run "${*@Q}" >/dev/null 2>&1 || {
        echo "failed: $*" >&2
        return 1
    }
    awk -F, 'NR == 2 { printf "%.3f", $7 * 1000 }' "$SCRATCH/times.csv"
}

# megabytes COMMAND... prints the peak resident memory.
megabytes() {
    /usr/bin/time -f %M -o "$SCRATCH/memory" "$@" >/dev/null 2>&1
    awk '{ printf "%.1f", $1 / 1024 }' "$SCRATCH/memory"
}

verdict() { awk -v value="$1" -v most="$2" 'BEGIN { print value <= most ? "met" : "MISSED" }'; }

# report_ratio WORK OURS PEER THEIRS MOST [UNIT]: the goal is OURS / THEIRS <= MOST.
report_ratio() {
    local ratio unit=${6:-ms}
    ratio=$(awk -v ours="$2" -v theirs="$4" 'BEGIN { printf "%.3f", ours / theirs }')
    echo "$1: $2 $unit; $3: $4 $unit; ratio $ratio (goal: at most $5, $(verdict "$ratio" "$5"))"
}

# report_memory WORK MEGABYTES [MOST]
report_memory() {
    echo "$1: peak memory $2 MB${3:+ (goal: under $3, $(verdict "$2" "${3:-0}"))}"
}
