#include "imgconv/palette.h"

int palette_index(Palette *palette, Rgba color)
{
    size_t slot = (rgba_bits(color) * 0x9E3779B1U) >> 16;
    for (; palette->slots[slot %= PALETTE_SLOTS]; slot++)
        if (rgba_equal(palette->colors[palette->slots[slot] - 1], color))
            return palette->slots[slot] - 1;
    if (palette->count == MAX_COLORS)
        return -1;
    palette->colors[palette->count] = color;
    palette->slots[slot] = ++palette->count;
    return palette->count - 1;
}

bool palette_collect(Palette *palette, const Bitmap *bitmap)
{
    const Rgba *dots = bitmap->dots;
    for (size_t i = 0, count = bitmap_dot_count(bitmap); i < count; i++)
        if ((i == 0 || !rgba_equal(dots[i], dots[i - 1])) && palette_index(palette, dots[i]) < 0)
            return false;
    return true;
}
