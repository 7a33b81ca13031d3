#include "imgconv/formats/stb.h"

#include <stb/stb_image.h>

static Bitmap turn_upright(const Bitmap *stored, Orientation orientation)
{
    bool swapped = orientation >= TRANSPOSED;
    bool from_right = orientation == MIRRORED || orientation == UPSIDE_DOWN ||
                      orientation == TRANSVERSE || orientation == TURNED_RIGHT;
    bool from_bottom = orientation == UPSIDE_DOWN || orientation == FLIPPED ||
                       orientation == TURNED_LEFT || orientation == TRANSVERSE;
    Bitmap upright = swapped ? bitmap_create(stored->height, stored->width)
                             : bitmap_create(stored->width, stored->height);
    for (size_t row = 0; row < stored->height; row++) {
        for (size_t column = 0; column < stored->width; column++) {
            size_t x = from_right ? stored->width - 1 - column : column;
            size_t y = from_bottom ? stored->height - 1 - row : row;
            *(swapped ? bitmap_at(&upright, y, x) : bitmap_at(&upright, x, y)) =
                *bitmap_at(stored, column, row);
        }
    }
    return upright;
}

bool stb_decode(ByteView file, const char *name, Orientation orientation, Picture *picture,
                Error *error)
{
    int width;
    int height;
    int channels;
    // stb_image allocates with malloc(), so the bitmap can own its result.
    Rgba *dots = (Rgba *)stbi_load_from_memory(file.data, (int)file.size, &width, &height,
                                               &channels, STBI_rgb_alpha);
    if (!dots) {
        const char *cause = stbi_failure_reason();
        return FAIL(error, "the %s is damaged (%s)", name, cause ? cause : "in its data");
    }
    PictureFrame frame = {.bitmap = {(uint32_t)width, (uint32_t)height, dots}};
    if (orientation != UPRIGHT) {
        frame.bitmap = turn_upright(&frame.bitmap, orientation);
        free(dots);
    }
    ARRAY_PUSH(picture->frames, frame);
    return true;
}
