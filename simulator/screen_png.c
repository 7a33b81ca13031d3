#include "simulator/screen_png.h"

#include "imgconv/export.h"

void screen_put_png(Bytes *out, const Screen *screen, int scale)
{
    Bitmap bitmap =
        bitmap_create((uint32_t)(screen->width * scale), (uint32_t)(screen->height * scale));
    Rgba *next = bitmap.dots;
    for (int y = 0; y < screen->height * scale; y++)
        for (int x = 0; x < screen->width * scale; x++)
            *next++ = rgba_of(screen->dots[y / scale * screen->width + x / scale]);
    png_write(&bitmap, out);
    bitmap_free(&bitmap);
}
