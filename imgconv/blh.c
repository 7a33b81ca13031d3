#include "imgconv/blh.h"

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

static uint8_t reverse_bits(unsigned byte)
{
    byte = (byte & 0x0F) << 4 | byte >> 4;
    byte = (byte & 0x33) << 2 | (byte >> 2 & 0x33);
    return (uint8_t)((byte & 0x55) << 1 | (byte >> 1 & 0x55));
}

void blh_put_row(Bytes *file, const uint8_t *row, size_t width, bool invert, BlhOrder order)
{
    size_t size = row_size(width, 1);
    uint8_t *out = bytes_extend(file, size);
    for (size_t i = 0; i < size; i++)
        out[i] = invert ? (uint8_t)~row[i] : row[i];
    out[size - 1] &= (uint8_t)(0xFF << (size * 8 - width));
    for (size_t i = 0; order == BLH_LEFT_IN_BIT_0 && i < size; i++)
        out[i] = reverse_bits(out[i]);
}

bool blh_write(const Bitmap *bitmap, BlhOrder order, Bytes *file, Error *error)
{
    if (bitmap->width > BLH_MAX_SIDE || bitmap->height > BLH_MAX_SIDE)
        return FAIL(error, "the picture is %ux%u, but a monochrome display stores at most %dx%d",
                    bitmap->width, bitmap->height, BLH_MAX_SIDE, BLH_MAX_SIDE);
    bytes_put(file, bitmap->width, 1);
    bytes_put(file, bitmap->height, 1);
    for (size_t y = 0; bitmap->width && y < bitmap->height; y++) {
        uint8_t row[(BLH_MAX_SIDE + 7) / 8] = {0};
        for (size_t x = 0; x < bitmap->width; x++)
            row_set(row, x, 1, rgba_is_dark(*bitmap_at(bitmap, x, y)));
        blh_put_row(file, row, bitmap->width, false, order);
    }
    return true;
}
