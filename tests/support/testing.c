#include "tests/support/testing.h"

#include <string.h>

#include "support/files.h"
#include "support/paths.h"

void check_bytes(ByteView actual, ByteView expected, const char *file, int line)
{
    if (view_equals(actual, expected))
        return;
    size_t same = 0;
    while (same < actual.size && same < expected.size && actual.data[same] == expected.data[same])
        same++;
    print_error("%zu bytes, expected %zu; the first difference is at offset %zu\n", actual.size,
                expected.size, same);
    _fail(file, line);
}

void check_contains(const char *text, const char *part, const char *file, int line)
{
    if (strstr(text, part))
        return;
    print_error("'%s' is not in '%s'\n", part, text);
    _fail(file, line);
}

Bytes read_project_file(const char *path)
{
    char *full_path = path_join(SOURCE_ROOT, path);
    Bytes contents = {0};
    Error error;
    if (!file_read(full_path, 1 << 26, &contents, &error))
        fail_msg("%s: %s", full_path, error.message);
    free(full_path);
    return contents;
}

Bytes from_hex(const char *hex)
{
    Bytes bytes = {0};
    for (char *end = NULL;; hex = end) {
        unsigned long byte = strtoul(hex, &end, 16);
        if (end == hex)
            return bytes;
        bytes_put(&bytes, (uint32_t)byte, 1);
    }
}
