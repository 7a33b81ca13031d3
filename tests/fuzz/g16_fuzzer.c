// Also reads the input as a pattern and a border, which are made of G16 files and back.
#include <string.h>

#include "imgconv/g16.h"
#include "imgconv/tiles.h"
#include "tests/fuzz/fuzzer.h"
#include "tests/fuzz/picture_checks.h"

// No start of a good file is invalid, or asks for more bytes than the file has.
static void check_prefix(ByteView file, size_t length, size_t whole)
{
    size_t needed;
    Error error;
    if (g16_measure((ByteView){file.data, length}, &needed, &error) != MEASURE_INCOMPLETE ||
        needed <= length || needed > whole)
        abort();
}

static void check_round_trip(const G16 *g16)
{
    G16Image image = {.frame = g16_frame(g16, 0)};
    size_t dots = (size_t)image.frame.width * image.frame.height;
    if (dots > FUZZ_MAX_DOTS)
        return;
    uint16_t *values = g16_frame_values(g16, 0);
    g16_encode_values(&image, g16->header.colors.depth, values, image.frame.width, RLE_ALWAYS);
    Bytes file = {0};
    G16 again;
    Error error;
    if (!g16_write(&g16->header, &image, 1, &file, &error) ||
        !g16_read(bytes_view(&file), &again, &error))
        abort();
    uint16_t *same = g16_frame_values(&again, 0);
    if (memcmp(values, same, dots * sizeof *values) != 0)
        abort();
    free(same);
    free(values);
    bytes_free(&file);
    bytes_free(&image.data);
}

static void check_tiles(ByteView stored, bool (*read)(ByteView, Tiles *, Error *))
{
    Tiles tiles;
    Error error;
    if (!read(stored, &tiles, &error))
        return;
    Bytes again = {0};
    tiles_write(&tiles, &again);
    if (again.size != tiles.size)
        abort();
    bytes_free(&again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ByteView file = {data, size};
    G16 g16;
    Error error;
    if (g16_read(file, &g16, &error)) {
        check_prefix(file, g16.size - 1, g16.size);
        check_prefix(file, g16.size / 2, g16.size);
        check_round_trip(&g16);
        fuzz_picture(file);
    }
    check_tiles(file, pattern_read);
    check_tiles(file, border_read);
    return 0;
}
