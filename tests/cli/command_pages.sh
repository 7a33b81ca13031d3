#!/usr/bin/env bash
# The committed reference pages are what the command tables give.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

"$BUILD/tools/command_pages" pages
diff -ru "$ROOT/docs/commands" pages >"$OUT" ||
    fail "docs/commands is out of date: build the target update_command_pages"

has pages/edip128.md "| \`#DK contrast\` |"
has pages/edip128.md "| \`contrast\` 0..40, '+' or '-' |"
lacks pages/edip240.md "#DK"
has pages/edip240.md "'\\|' breaks the line"
has pages/ediptft.md "| \`zoom_x\`, \`zoom_y\` 1..8 |"
