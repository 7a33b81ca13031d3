#!/usr/bin/env bash
# Each project in tests/vectors/ builds to its expected file, on any number of threads.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

for expected in "$ROOT"/tests/vectors/*/expected.*; do
    for threads in 1 2 16; do
        run 0 "$(dirname "$expected")/project.kmc" -o image -j $threads
        same image "$expected"
    done
done
