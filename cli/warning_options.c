#include "cli/warning_options.h"

bool option_checks(const Arguments *arguments, CheckOptions *checks)
{
    *checks = (CheckOptions){.ignores_warnings = option_given(arguments, "-w")};
    for (size_t i = 0; i < arguments->options.count; i++) {
        const GivenOption *given = &arguments->options.items[i];
        Error error;
        if (option_is(given, "-W") && !check_options_apply(checks, given->value, &error))
            return !usage_error(arguments, "%s", error.message);
    }
    return true;
}
