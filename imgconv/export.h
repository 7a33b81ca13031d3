// Bitmaps to files that other programs open. The bitmap has at least one dot.
#pragma once

#include "imgconv/bitmap.h"
#include "support/bytes.h"

// Appends a PNG: with a palette if there are at most 256 colours, with alpha if a dot needs it.
void png_write(const Bitmap *bitmap, Bytes *file);
// The same but never of one bit, which would be converted to a picture that the display recolours.
void png_write_colored(const Bitmap *bitmap, Bytes *file);
// Appends a PNG with this palette, in its order. The depth is not 16.
void png_write_indexed(const StoredColors *colors, const uint8_t *indices, uint32_t width,
                       uint32_t height, Bytes *file);
// Appends a Windows bitmap: of one bit (palette black, white) if all dots are black or white, else
// of 24. Transparent dots become white.
void bmp_write(const Bitmap *bitmap, Bytes *file);
