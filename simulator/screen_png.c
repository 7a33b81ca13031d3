#include "simulator/screen_png.h"

#include <string.h>

#include "imgconv/export.h"
#include "imgconv/palette.h"

// Screens are mostly plain, so they are indexed by runs. False if there are too many colours.
static bool index_row(const uint16_t *dots, size_t width, size_t scale, Palette *palette,
                      uint8_t *indices)
{
    for (size_t start = 0, end = 0; start < width; start = end) {
        while (end < width && dots[end] == dots[start])
            end++;
        int index = palette_index(palette, rgba_of(dots[start]));
        if (index < 0)
            return false;
        memset(indices + start * scale, index, (end - start) * scale);
    }
    return true;
}

static bool put_indexed(Bytes *out, const Screen *screen, size_t scale)
{
    size_t width = (size_t)screen->width, height = (size_t)screen->height, stride = width * scale;
    Palette palette = {0};
    if (screen->is_mono) {
        palette_index(&palette, RGBA_WHITE);
        palette_index(&palette, RGBA_BLACK);
    }
    uint8_t *indices = mem_resize(NULL, stride, height * scale);
    bool fits = true;
    for (size_t y = 0; fits && y < height * scale; y++) {
        const uint16_t *dots = screen->dots + y / scale * width;
        uint8_t *row = indices + y * stride;
        if (y % scale || (y && memcmp(dots, dots - width, width * sizeof *dots) == 0))
            memcpy(row, row - stride, stride);
        else
            fits = index_row(dots, width, scale, &palette, row);
    }
    StoredColors colors = {.depth = screen->is_mono ? 1 : 8, .count = palette.count};
    for (size_t i = 0; i < palette.count; i++)
        colors.palette[i] = rgb565_of(palette.colors[i]);
    if (fits)
        png_write_indexed(&colors, indices, (uint32_t)stride, (uint32_t)(height * scale), out);
    free(indices);
    return fits;
}

void screen_put_png(Bytes *out, const Screen *screen, int scale)
{
    if (put_indexed(out, screen, (size_t)scale))
        return;
    Bitmap bitmap =
        bitmap_create((uint32_t)(screen->width * scale), (uint32_t)(screen->height * scale));
    Rgba *next = bitmap.dots;
    for (int y = 0; y < screen->height * scale; y++) {
        const uint16_t *row = screen->dots + y / scale * screen->width;
        for (int x = 0; x < screen->width; x++)
            for (int i = 0; i < scale; i++)
                *next++ = rgba_of(row[x]);
    }
    png_write(&bitmap, out);
    bitmap_free(&bitmap);
}
