#include "tests/fuzz/fuzzer.h"
#include "tests/fuzz/picture_checks.h"

// Writing what was read gives the same dots.
static void check_round_trip(const Blh *blh)
{
    Bitmap bitmap = blh_bitmap(blh);
    Bytes file = {0};
    Blh again;
    Error error;
    if (!blh_write(&bitmap, blh->order, &file, &error) ||
        !blh_read(bytes_view(&file), blh->order, &again, &error) || again.size != blh->size)
        abort();
    for (size_t y = 0; y < blh->height; y++)
        for (size_t x = 0; x < blh->width; x++)
            if (blh_is_dark(blh, x, y) != blh_is_dark(&again, x, y))
                abort();
    bytes_free(&file);
    bitmap_free(&bitmap);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Blh blh;
    Error error;
    if (!blh_read((ByteView){data, size}, size & 1 ? BLH_LEFT_IN_BIT_0 : BLH_LEFT_IN_BIT_7, &blh,
                  &error))
        return 0;
    check_round_trip(&blh);
    if (picture_is_blh((ByteView){data, blh.size}))
        fuzz_picture((ByteView){data, blh.size});
    return 0;
}
