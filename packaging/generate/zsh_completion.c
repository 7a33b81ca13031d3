// Completion for zsh, with each option's help.
#include <string.h>

#include "packaging/generate/describe.h"

// For the inside of a single-quoted specification.
static void put_escaped(Bytes *out, const char *text)
{
    for (const char *at = text; *at; at++) {
        if (*at == '\'')
            bytes_put_text(out, "'\\''");
        else
            bytes_format(out, "%s%c", strchr("[]:\\", *at) ? "\\" : "", *at == '\n' ? ' ' : *at);
    }
}

static void put_specification(Bytes *out, const Option *option, const char *spelling)
{
    const char *joint = spelling[1] == '-' ? "=" : "+";
    bytes_format(out, " \\\n            '*%s%s[", spelling, option->value ? joint : "");
    put_escaped(out, option->help);
    bytes_put_text(out, "]");
    ValueKind kind = value_kind(option);
    if (option->value) {
        bytes_put_text(out, ":");
        put_escaped(out, option->value);
        bytes_put_text(out, ":");
    }
    if (kind == VALUE_FILE || kind == VALUE_FOLDER) {
        bytes_put_text(out, kind == VALUE_FILE ? "_files" : "_files -/");
    } else if (kind == VALUE_WORD) {
        bytes_put_text(out, "(");
        put_value_words(out, option);
        bytes_put_text(out, ")");
    }
    bytes_put_text(out, "'");
}

static void put_subcommand_case(Bytes *out, const Subcommand *subcommand)
{
    bytes_format(out, "    %s)\n        _arguments -S '(- *)'{-h,--help}'[show the help]'%s",
                 subcommand->name, subcommand->max_operands ? " '*:file:_files'" : "");
    const Option *option = NULL;
    for (size_t i = 0; (option = subcommand_option(subcommand, i)); i++) {
        put_specification(out, option, option->name);
        if (option->alias)
            put_specification(out, option, option->alias);
    }
    bytes_put_text(out, "\n        ;;\n");
}

void write_zsh_completion(Bytes *out)
{
    bytes_put_text(out, "#compdef kmcc\n# Made from kmcc's tables of options.\n\n"
                        "_kmcc() {\n    local subcommand=build\n    local -a names=(\n");
    for (const Subcommand *const *subcommand = subcommands; *subcommand; subcommand++) {
        bytes_format(out, "        '%s:", (*subcommand)->name);
        put_escaped(out, (*subcommand)->summary);
        bytes_put_text(out, "'\n");
    }
    bytes_put_text(out, "    )\n"
                        "    if [[ $CURRENT == 2 && $PREFIX == -* ]]; then\n"
                        "        compadd -- --version\n"
                        "    elif [[ $CURRENT == 2 || $words[2] == help ]]; then\n"
                        "        _describe -t commands subcommand names\n"
                        "        _files -g '*.(#i)kmc(-.)'\n        return\n"
                        "    elif (( ${names[(I)${(b)words[2]}:*]} )); then\n"
                        "        subcommand=$words[2]\n        shift words\n"
                        "        (( CURRENT-- ))\n    fi\n    case $subcommand in\n");
    for (const Subcommand *const *subcommand = subcommands; *subcommand; subcommand++)
        put_subcommand_case(out, *subcommand);
    bytes_put_text(out, "    esac\n}\n\n_kmcc \"$@\"\n");
}
