#!/usr/bin/env bash
# The installed completions, as bash calls its function and as zsh answers a tab.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/support/installed.sh
. "$ROOT/tests/support/installed.sh"

install_and_move
mkdir 'my art'
touch panel.kmc

# shellcheck source=/dev/null
. "$PREFIX/share/bash-completion/completions/kmcc"

# offers WORD... prints what bash offers for the last word.
offers() {
    COMP_WORDS=(kmcc "$@")
    COMP_CWORD=$#
    _kmcc kmcc "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}" || true
    printf '%s\n' "${COMPREPLY[@]}"
}
bash_offers() { [ "$(offers "${@:2}")" = "$1" ] || fail "kmcc ${*:2}: $(offers "${@:2}")"; }

bash_offers decompile deco
bash_offers panel.kmc pan
bash_offers --version --ver
bash_offers --header panel.kmc --hea
bash_offers eDIP240-7 build --target eDIP2
bash_offers eDIP240-7 build --target = eDIP2
bash_offers -Wno-call-depth build -Wno-cal
bash_offers 'my art' build -I ''
bash_offers '' font --size ''
bash_offers preview help pre
for name in $(subcommands); do
    offers "$name" - >offered
    for option in $(options_of "$name"); do
        [ "$option" = -h ] || grep -qxe "$option" offered || fail "$name lacks $option"
    done
done

# Each line is typed into a zsh on a pseudo-terminal, where kmcc only records its arguments.
cat >"$SCRATCH/type.zsh" <<'END'
zmodload zsh/zpty
zpty shell zsh -f -i
zpty -w shell "fpath=(${(q)1} \$fpath); autoload -U compinit; compinit -u -D; bindkey -e"
zpty -w shell 'kmcc() { print -r -- "$*" >>completed; print FINI""SHED }'
for line in "${@:2}"; do
    zpty -w shell "kmcc $line"$'\t'
    zpty -r shell output '*FINISHED*'
done
zpty -d shell
END
typed=(deco 'panel.kmc --hea' 'build --target eDIP2' 'build -I my' 'dump --js' 'preview pan' --ver
    'build -Wno-cal')
printf '%s\n' decompile 'panel.kmc --header' 'build --target eDIP240-7' 'build -I my art' \
    'dump --json' 'preview panel.kmc' --version 'build -Wno-call-depth' >expected
for name in $(subcommands); do
    typed+=("$name --hel")
    echo "$name --help" >>expected
done
TERM=vt100 quietly timeout 300 zsh -f "$SCRATCH/type.zsh" "$PREFIX/share/zsh/site-functions" \
    "${typed[@]}"
diff expected completed || fail "zsh completed something else"
