// Completion for bash. It needs nothing from the bash-completion package.
#include "packaging/generate/describe.h"

static void put_value_case(Bytes *out, const Option *option)
{
    bytes_format(out, "        %s%s%s) ", option->name, option->alias ? " | " : "",
                 option->alias ? option->alias : "");
    switch (value_kind(option)) {
    case VALUE_FILE:
        bytes_put_text(out, "_kmcc_paths -f");
        break;
    case VALUE_FOLDER:
        bytes_put_text(out, "_kmcc_paths -d");
        break;
    case VALUE_WORD:
        bytes_put_text(out, "_kmcc_words '");
        put_value_words(out, option);
        bytes_put_text(out, "'");
        break;
    default:
        bytes_put_text(out, ":");
    }
    bytes_put_text(out, "; return ;;\n");
}

// As in -Wall.
static void put_joined_words(Bytes *out, const Option *option)
{
    bytes_format(out, "        [[ $current == %s* ]] && options=$(printf -- '%s%%s ' ",
                 option->name, option->name);
    put_value_words(out, option);
    bytes_put_text(out, ")\n");
}

static void put_subcommand_case(Bytes *out, const Subcommand *subcommand)
{
    const Option *option = NULL;
    bytes_format(out, "    %s)\n        options='--help", subcommand->name);
    for (size_t i = 0; (option = subcommand_option(subcommand, i)); i++) {
        bytes_format(out, " %s", option->name);
        if (option->alias)
            bytes_format(out, " %s", option->alias);
    }
    bytes_put_text(out, "'\n        case $previous in\n");
    for (size_t i = 0; (option = subcommand_option(subcommand, i)); i++) {
        if (option->value)
            put_value_case(out, option);
    }
    bytes_put_text(out, "        esac\n");
    for (size_t i = 0; (option = subcommand_option(subcommand, i)); i++) {
        if (value_kind(option) == VALUE_WORD && option->name[1] != '-')
            put_joined_words(out, option);
    }
    bytes_put_text(out, "        ;;\n");
}

void write_bash_completion(Bytes *out)
{
    bytes_put_text(out, "# bash completion for kmcc, made from its tables of options.\n\n"
                        "_kmcc_words() {\n"
                        "    mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -W \"$1\" -- "
                        "\"$current\")\n}\n\n"
                        "_kmcc_paths() {\n"
                        "    compopt -o filenames 2>/dev/null\n"
                        "    mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen \"$1\" -- "
                        "\"$current\")\n}\n\n"
                        "_kmcc() {\n"
                        "    local current=$2 previous=$3 subcommand=build options names='");
    for (const Subcommand *const *subcommand = subcommands; *subcommand; subcommand++)
        bytes_format(out, "%s ", (*subcommand)->name);
    bytes_put_text(out, "'\n    COMPREPLY=()\n"
                        "    # bash splits --option=value at the sign.\n"
                        "    [[ $current == = ]] && current=''\n"
                        "    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
                        "    if ((COMP_CWORD == 1)); then\n"
                        "        _kmcc_words \"$names${current:+--version}\"\n"
                        "    elif [[ ${COMP_WORDS[1]} == help ]]; then\n"
                        "        _kmcc_words \"$names\"\n        return\n"
                        "    elif [[ \" $names\" == *\" ${COMP_WORDS[1]} \"* ]]; then\n"
                        "        subcommand=${COMP_WORDS[1]}\n    fi\n    case $subcommand in\n");
    for (const Subcommand *const *subcommand = subcommands; *subcommand; subcommand++)
        put_subcommand_case(out, *subcommand);
    bytes_put_text(out, "    esac\n    if [[ $current == -* ]]; then\n"
                        "        _kmcc_words \"$options\"\n    else\n        _kmcc_paths -f\n"
                        "    fi\n}\n\ncomplete -F _kmcc kmcc\n");
}
