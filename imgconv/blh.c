#include "imgconv/blh.h"

#include <string.h>

#include "imgconv/rows.h"

static uint8_t bit_of(size_t x, BlhOrder order)
{
    return (uint8_t)(order == BLH_LEFT_IN_BIT_7 ? 0x80U >> x % 8 : 1U << x % 8);
}

Measure blh_measure(ByteView start, size_t *size)
{
    *size = BLH_HEADER_SIZE;
    if (start.size >= BLH_HEADER_SIZE)
        *size += row_size(start.data[0], 1) * start.data[1];
    return *size <= start.size ? MEASURE_COMPLETE : MEASURE_INCOMPLETE;
}

bool blh_read(ByteView bytes, BlhOrder order, Blh *blh, Error *error)
{
    size_t size;
    if (blh_measure(bytes, &size) != MEASURE_COMPLETE)
        return FAIL(error, "the BLH picture is cut short: it has %zu of %zu bytes", bytes.size,
                    size);
    *blh = (Blh){bytes.data[0], bytes.data[1], order, bytes.data + BLH_HEADER_SIZE, size};
    return true;
}

bool blh_is_dark(const Blh *blh, size_t x, size_t y)
{
    return blh->rows[y * row_size(blh->width, 1) + x / 8] & bit_of(x, blh->order);
}

Bitmap blh_bitmap(const Blh *blh)
{
    Bitmap bitmap = bitmap_create(blh->width, blh->height);
    for (size_t y = 0; y < blh->height; y++)
        for (size_t x = 0; x < blh->width; x++)
            *bitmap_at(&bitmap, x, y) = blh_is_dark(blh, x, y) ? RGBA_BLACK : RGBA_WHITE;
    return bitmap;
}

bool blh_write(const Bitmap *bitmap, BlhOrder order, Bytes *file, Error *error)
{
    if (bitmap->width > BLH_MAX_SIDE || bitmap->height > BLH_MAX_SIDE)
        return FAIL(error, "the picture is %ux%u, but a monochrome display stores at most %dx%d",
                    bitmap->width, bitmap->height, BLH_MAX_SIDE, BLH_MAX_SIDE);
    bytes_put(file, bitmap->width, 1);
    bytes_put(file, bitmap->height, 1);
    size_t size = row_size(bitmap->width, 1);
    for (size_t y = 0; y < bitmap->height; y++) {
        uint8_t *row = memset(bytes_extend(file, size), 0, size);
        for (size_t x = 0; x < bitmap->width; x++)
            if (rgba_is_dark(*bitmap_at(bitmap, x, y)))
                row[x / 8] |= bit_of(x, order);
    }
    return true;
}
