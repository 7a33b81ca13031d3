// From RGBA to the values that a display stores, at the smallest depth that loses nothing.
#pragma once

#include "imgconv/bitmap.h"

// The transparent colour of the vendor's instruments (seen). Pictures use it if they can.
enum { USUAL_TRANSPARENT_COLOR = 0xAFCB };

typedef enum {
    DITHERING_OFF,
    DITHERING_UNLESS_FLAT, // a drawing whose few colours stay apart in RGB565 is left clean
    DITHERING_ON,
} Dithering;

typedef struct {
    const Bitmap *bitmaps; // each dot is opaque or RGBA_CLEAR
    const Dithering *dithering;
    size_t count;
    unsigned max_depth; // 1 also asks for one bit; the others never give it
    // Dots that the frame before already shows become transparent. All frames have one size.
    bool differences;
} Reduction;

// Sets values[i], which has room for the dots of bitmap i. A palette is in the order in which the
// colours first appear, so the result does not depend on how a file happened to store them.
void reduce_colors(const Reduction *reduction, StoredColors *colors, uint16_t *const *values);
