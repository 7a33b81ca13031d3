#!/usr/bin/env bash
# The file that -MD writes, as text and as make and ninja follow it.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/support/fonts.sh
. "$ROOT/tests/support/fonts.sh"
# shellcheck source=tests/support/rebuilding.sh
. "$ROOT/tests/support/rebuilding.sh"

PICTURE=$ROOT/samples/product_make/screens/drop.bmp

# As gcc writes it: the rule, and an empty one for each input. The built-in library is no file.
mkdir art
cp "$PICTURE" 'art/a b#$:.bmp'
cp "$ROOT/library/fonts/6x8.fxt" small.fxt
printf '%s\n' 'Picture: 1 <ART\a b#$:.BMP>' 'Picture: 2 <art/a b#$:.bmp>' >more.kmi
printf '%s\n' eDIP240-7 'include <..\default_font.kmi>' 'include <more.kmi>' \
    'Font: 9 <small.fxt>' >panel.kmc
run 0 panel.kmc -MD -MP
cat >expected <<'END'
panel.eep: panel.kmc \
 more.kmi \
 art/a\ b\#$$\:.bmp \
 small.fxt
panel.kmc:
more.kmi:
art/a\ b\#$$\:.bmp:
small.fxt:
END
same expected panel.d
run 0 panel.kmc -o 'my panel.eep' -MF rule
has rule 'my\ panel.eep: panel.kmc'
run 0 panel.kmc -MF rule -MT one -MT "\$(TWO)"
has rule "one \$(TWO): panel.kmc"
run 2 panel.kmc -MT one
run 2 panel.kmc -o - -MD
run 1 panel.kmc -MF more.kmi
has "$ERR" "one of the build's inputs"

# A failed build leaves the last rule, which still names the file to mend.
echo '#XX' >>more.kmi
run 1 panel.kmc -MD
same expected panel.d

# So is the font that a family's name led to an input, and the layout file.
cp "$ROOT/tests/fuzz/corpus/layout/mono.layout" fonts.layout
printf '%s\n' eDIP128-6 'WinFont: 9, "Liberation Sans",0,0, 65-66, 8' >fonts.kmc
run 0 fonts.kmc -MD
has fonts.d "$LIBERATION/LiberationSans-Regular.ttf:"
has fonts.d 'fonts.layout:'

# project FOLDER NAME... starts a project with these pictures, for both tools.
project() {
    mkdir "$SCRATCH/$1"
    cd "$SCRATCH/$1"
    shift
    echo eDIP240-7 >panel.kmc
    local name number=0
    for name in "$@"; do
        cp "$PICTURE" "$name"
        echo "Picture: $((++number)) <$name>" >>panel.kmc
    done
    printf 'out.img: panel.kmc\n\t"%s" $< -o $@ -MD\n-include out.d\n' "$KMCC" >Makefile
    printf '%s\n' 'rule kmcc' "  command = \"$KMCC\" \$in -o \$out -MD" '  depfile = out.d' \
        'build out.img: kmcc panel.kmc' >build.ninja
}

# follows TOOL NAME...
follows() {
    local tool=$1 name
    project "$tool$#" "${@:2}"
    rebuilds out.img "$tool"
    for name in "${@:2}"; do
        keeps out.img "$tool"
        change "$name" out.img
        rebuilds out.img "$tool"
    done
    rm -- "${@:2}"
    echo eDIP240-7 >panel.kmc
    change panel.kmc out.img
    rebuilds out.img "$tool"
    keeps out.img "$tool"
}

common=('two  spaces.bmp' 'no#1.bmp' "\$HOME.bmp" '12:30.bmp' 'Größe.bmp' '50%.bmp' 'a (2)[1].bmp')
follows make "${common[@]}" 'a=b.bmp' 'a;b.bmp' 'a|b.bmp' "it's R&D.bmp"
follows ninja "${common[@]}"

# Where ninja cannot spell a name, it still misses no change.
project unspelt 'a=b;c.bmp' "it's R&D.bmp"
rebuilds out.img ninja
change 'a=b;c.bmp' out.img
rebuilds out.img ninja

# The rules that docs/build-integration.md shows
PATH=$(dirname "$KMCC"):$PATH
for tool in make ninja; do
    project "manual-$tool" logo.bmp
    sed -n "/^\`\`\`$tool/,/^\`\`\`\$/{/^\`/!p}" "$ROOT/docs/build-integration.md" |
        tee Makefile >build.ninja
    rebuilds panel.eep "$tool"
    change logo.bmp panel.eep
    rebuilds panel.eep "$tool"
    keeps panel.eep "$tool"
done

for tool in make ninja; do
    # A frame that joins a wildcard
    project "frames-$tool"
    mkdir frames
    cp "$PICTURE" frames/f1.bmp
    cp "$PICTURE" frames/f2.bmp
    printf '%s\n' eDIPTFT43-A 'Animation: 1 <frames\f*.bmp>' >panel.kmc
    rebuilds out.img "$tool"
    keeps out.img "$tool"
    cp -p frames/f1.bmp frames/f3.bmp
    change frames out.img
    rebuilds out.img "$tool"
    has out.d frames/f3.bmp

    # Frames beside the outputs do not make every run rebuild.
    mv frames/* .
    rmdir frames
    printf '%s\n' eDIPTFT43-A 'Animation: 1 <f?.bmp>' >panel.kmc
    change panel.kmc out.img
    rebuilds out.img "$tool"
    change . out.img
    keeps out.img "$tool"
done
