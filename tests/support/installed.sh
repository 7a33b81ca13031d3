# shellcheck shell=bash
# For tests of an installed kmcc, after tests/lib.sh.
# shellcheck source=tests/support/rebuilding.sh
. "$ROOT/tests/support/rebuilding.sh"

skip() {
    echo "skipped: $*"
    exit 77
}

# Installs the build, moves it to $PREFIX, and puts it first on the PATH.
install_and_move() {
    quietly cmake --install "$BUILD" --prefix "$SCRATCH/first"
    PREFIX="$SCRATCH/moved here"
    mv "$SCRATCH/first" "$PREFIX"
    PATH=$PREFIX/bin:$PATH
    KMCC=$PREFIX/bin/kmcc
}

subcommands() { "$KMCC" --help | sed -n '/^Subcommands:/,/^$/s/^  \([a-z]*\) .*/\1/p'; }

# options_of SUBCOMMAND prints every spelling of every option in its help.
options_of() {
    "$KMCC" "$1" --help | sed -n '/^Options:/,/^$/p' |
        grep -oE '^  -[-A-Za-z0-9]+(, -[-A-Za-z0-9]+)?' | tr -d , | xargs -n 1 printf '%s\n'
}

# main_job PROGRAM compiles, in the current folder, sources whose images are known, and one that
# needs the built-in library and FreeType.
main_job() {
    local program=$1 source count=0
    cp -r "$ROOT/tests/vectors" "$ROOT/samples/product_make/screens" .
    while IFS= read -r source; do
        quietly "$program" "$source" -o built.img
        same built.img "$(find "${source%/*}" -iname '*.eep' -o -iname '*.df')"
        count=$((count + 1))
    done < <(find vectors -name '*.kmc')
    [ "$count" = 2 ] || fail "found $count vectors"
    echo 'WinFont: 9, "Arial",0,0, 48-57, 20' >>screens/pump.kmc
    quietly "$program" screens/pump.kmc
    quietly "$program" preview screens/pump.eep --strict -o pump.png
    quietly "$KMCC" preview screens/pump.kmc --compare pump.png
}
