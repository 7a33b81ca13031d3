#include "support/builtin.h"

#include <string.h>

bool builtin_is_path(const char *path)
{
    return strncmp(path, BUILTIN_FOLDER "/", sizeof BUILTIN_FOLDER) == 0;
}

bool builtin_find(const char *path, ByteView *contents)
{
    if (!builtin_is_path(path))
        return false;
    for (const BuiltinFile *file = builtin_files; file->name[0]; file++) {
        if (strcmp(file->name, path + sizeof BUILTIN_FOLDER) == 0) {
            *contents = (ByteView){builtin_contents + file->offset, file->size};
            return true;
        }
    }
    return false;
}
