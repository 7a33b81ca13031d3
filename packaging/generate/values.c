// What can follow an option, told from the name that the help gives its value.
#include <string.h>

#include "packaging/generate/describe.h"
#include "target/target.h"

ValueKind value_kind(const Option *option)
{
    static const char *const paths[] = {"FILE", "PATH", "PORT", "FIFO"};
    if (!option->value)
        return VALUE_NONE;
    if (strcmp(option->name, "--target") == 0)
        return VALUE_WORD;
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        if (strcmp(option->value, paths[i]) == 0)
            return VALUE_FILE;
    }
    return strcmp(option->value, "DIR") == 0 ? VALUE_FOLDER : VALUE_FREE;
}

void put_value_words(Bytes *out, const Option *option)
{
    (void)option;
    for (size_t i = 0; i < target_count; i++)
        bytes_format(out, "%s%s", i ? " " : "", targets[i].name);
}
