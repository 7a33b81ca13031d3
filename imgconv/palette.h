// A set of up to 256 colours in the order in which they came.
#pragma once

#include "imgconv/bitmap.h"

enum { PALETTE_SLOTS = 1024 };

// Starts zeroed.
typedef struct {
    Rgba colors[MAX_COLORS];
    uint16_t count;
    uint16_t slots[PALETTE_SLOTS]; // a hash table of indices plus one
} Palette;

// The colour's index, after adding it if it is new. -1 if there is no room for it.
int palette_index(Palette *palette, Rgba color);
// Adds all of a bitmap's colours. False if they are too many.
bool palette_collect(Palette *palette, const Bitmap *bitmap);
