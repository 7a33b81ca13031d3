// Finds the nearest colour of a palette. The colour cube is cut into boxes, and each box lists,
// when first asked, the few palette entries that can be nearest to a colour inside it.
#pragma once

#include "imgconv/color.h"

enum { NEAREST_BOX_BITS = 5, NEAREST_BOXES = 1 << 3 * (8 - NEAREST_BOX_BITS) };
enum { NEAREST_BLOCK = 8 }; // entries that are compared at once

typedef struct {
    Rgba colors[MAX_COLORS];
    unsigned count;
    struct {
        uint32_t start;
        uint32_t blocks; // 0 until the box is first asked
    } boxes[NEAREST_BOXES];
    uint32_t used;
    // The whole palette, then the boxes' lists. An entry is rgba_bits() with its index for alpha.
    uint32_t lists[(NEAREST_BOXES + 1) * MAX_COLORS];
} Nearest;

// Free it.
Nearest *nearest_create(void);
// `count` is at least 1.
void nearest_set_palette(Nearest *nearest, const Rgba *colors, unsigned count);
// Of equally near colours, the first.
uint8_t nearest_index(Nearest *nearest, Rgba color);
