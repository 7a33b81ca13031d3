#include "cli/subcommand.h"

#define SUBCOMMAND(name) extern const Subcommand name##_subcommand;
#include "subcommands.inc"
#undef SUBCOMMAND

const Subcommand *const subcommands[] = {
#define SUBCOMMAND(name) &name##_subcommand,
#include "subcommands.inc" // NOLINT(readability-duplicate-include): one list, expanded twice
#undef SUBCOMMAND
    NULL,
};

const Option *subcommand_option(const Subcommand *subcommand, size_t index)
{
    for (size_t i = 0; i < MAX_OPTION_LISTS; i++) {
        for (const Option *option = subcommand->options[i]; option && option->name; option++) {
            if (index-- == 0)
                return option;
        }
    }
    return NULL;
}
