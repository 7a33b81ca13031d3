#include "imgconv/g16.h"
#include "tests/fuzz/fuzzer.h"
#include "tests/fuzz/picture_checks.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ByteView file = {data, size};
    if (i16_has_signature(g16_in_file(file)))
        fuzz_picture(file);
    return 0;
}
