// Writes Windows bitmaps. stb_image_write cannot make the one-bit files of a monochrome display.
#include <string.h>

#include "imgconv/export.h"
#include "imgconv/formats/bmp.h"

static Rgba visible(Rgba dot)
{
    return dot.a ? (Rgba){dot.r, dot.g, dot.b, 255} : RGBA_WHITE;
}

static bool is_black_and_white(const Bitmap *bitmap)
{
    for (size_t i = 0; i < bitmap_dot_count(bitmap); i++) {
        Rgba dot = visible(bitmap->dots[i]);
        if (!rgba_equal(dot, RGBA_BLACK) && !rgba_equal(dot, RGBA_WHITE))
            return false;
    }
    return true;
}

static void put_headers(Bytes *file, const Bitmap *bitmap, unsigned depth)
{
    uint32_t colors = depth == 1 ? 2 : 0;
    uint32_t data_offset = BMP_FILE_HEADER_SIZE + BMP_INFO_HEADER_SIZE + 4 * colors;
    uint32_t data_size = (uint32_t)bmp_row_size(bitmap->width, depth) * bitmap->height;
    bytes_put_text(file, "BM");
    bytes_put(file, data_offset + data_size, 4);
    bytes_put(file, 0, 4);
    bytes_put(file, data_offset, 4);
    bytes_put(file, BMP_INFO_HEADER_SIZE, 4);
    bytes_put(file, bitmap->width, 4);
    bytes_put(file, bitmap->height, 4);
    bytes_put(file, 1, 2); // planes
    bytes_put(file, depth, 2);
    bytes_put(file, 0, 4); // no compression
    bytes_put(file, data_size, 4);
    bytes_fill(file, 0, 8); // no resolution
    bytes_put(file, colors, 4);
    bytes_put(file, 0, 4); // all colours matter
    if (depth == 1) {
        bytes_put(file, 0x000000, 4);
        bytes_put(file, 0xFFFFFF, 4);
    }
}

void bmp_write(const Bitmap *bitmap, Bytes *file)
{
    unsigned depth = is_black_and_white(bitmap) ? 1 : 24;
    put_headers(file, bitmap, depth);
    size_t size = bmp_row_size(bitmap->width, depth);
    for (size_t y = bitmap->height; y-- > 0;) {
        uint8_t *row = memset(bytes_extend(file, size), 0, size);
        for (size_t x = 0; x < bitmap->width; x++) {
            Rgba dot = visible(*bitmap_at(bitmap, x, y));
            if (depth == 1)
                row_set(row, x, 1, dot.r != 0);
            else
                memcpy(row + 3 * x, (uint8_t[]){dot.b, dot.g, dot.r}, 3);
        }
    }
}
