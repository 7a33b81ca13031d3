#!/usr/bin/env bash
# A clone of the last commit builds and installs, and its kmcc works once the clone is gone.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/support/installed.sh
. "$ROOT/tests/support/installed.sh"

[ -z "$KMCC_SANITIZE" ] || skip "the second build would not be sanitized"
[ -e "$ROOT/.git" ] || skip "this is not a git checkout"

# The checkout may be another user's, which git accepts only from a configuration file.
export GIT_CONFIG_GLOBAL=$SCRATCH/gitconfig
git config --global safe.directory '*'
quietly git clone --depth 1 "file://$ROOT" clone
# Without optimisation, which would only make the test slower.
quietly cmake -S clone -B clone/build -DKMCC_TESTS=OFF -DCMAKE_BUILD_TYPE=None
quietly cmake --build clone/build --parallel "$(nproc)"
quietly cmake --install clone/build --prefix "$PWD/prefix"
rm -rf clone
main_job "$PWD/prefix/bin/kmcc"
