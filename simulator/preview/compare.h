// A screen against a stored picture of it.
#pragma once

#include "imgconv/bitmap.h"
#include "simulator/preview/sheet.h"

typedef struct {
    size_t differing_dots;
    int left, top, right, bottom; // around them
    Sheet picture;                // if any differ: the expected screen, the actual one, and where
} Comparison;

// `stored` has the screen's size, or a whole multiple of it. Colours are compared as RGB565; that
// of a mono screen may have any two. Call sheet_free() on the picture whatever this returns.
bool screen_compare(const Screen *screen, const Bitmap *stored, Comparison *comparison,
                    Error *error);
