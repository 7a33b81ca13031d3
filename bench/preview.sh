#!/usr/bin/env bash
# A preview of each sample against its build, and the preview's memory.
# shellcheck source=bench/lib.sh
. "$(dirname "$0")/lib.sh"

for source in "$ROOT"/samples/*/*.kmc; do
    name=$(basename "$(dirname "$source")")/$(basename "$source")
    build=$(milliseconds "$KMCC" build "$source" -o image)
    preview=$(milliseconds "$KMCC" preview "$source" -o screen.png)
    report_ratio "preview of $name" "$preview" "its build" "$build" 2
    report_memory "preview of $name" "$(megabytes "$KMCC" preview "$source" -o screen.png)" 50
done
