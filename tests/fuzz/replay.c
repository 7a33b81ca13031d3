// Runs a fuzz target on each file of a folder, with no libFuzzer.
#include <stdio.h>

#include "support/files.h"
#include "support/paths.h"
#include "tests/fuzz/fuzzer.h"

int main(int count, char **words)
{
    StringList names = {0};
    bool ok = count == 2 && folder_list(words[1], &names) && names.count > 0;
    if (!ok)
        fprintf(stderr, "expected a folder with at least one input\n");
    for (size_t i = 0; ok && i < names.count; i++) {
        char *path = path_join(words[1], names.items[i]);
        Bytes input = {0};
        Error error;
        fprintf(stderr, "%s\n", path);
        ok = file_read(path, 1 << 20, &input, &error);
        // An exact fit, so that AddressSanitizer sees a read past the end.
        input.data = mem_resize(input.data, input.size, 1);
        if (ok)
            LLVMFuzzerTestOneInput(input.data, input.size);
        bytes_free(&input);
        free(path);
    }
    string_list_free(&names);
    return !ok;
}
