#include "tests/fuzz/fuzzer.h"
#include "tests/fuzz/picture_checks.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ByteView file = {data, size};
    if (view_starts_with(file, "BM", 2))
        fuzz_picture(file);
    return 0;
}
