// Bitmaps to files that other programs open. The bitmap has at least one dot.
#pragma once

#include "imgconv/bitmap.h"
#include "support/bytes.h"

// Appends a PNG: with a palette if there are at most 256 colours, with alpha if a dot needs it.
void png_write(const Bitmap *bitmap, Bytes *file);
// Appends a Windows bitmap: of one bit (palette black, white) if all dots are black or white, else
// of 24. Transparent dots become white.
void bmp_write(const Bitmap *bitmap, Bytes *file);
