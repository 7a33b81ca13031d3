// A TFT's patterns and borders, which are both a palette and tiles of 8x8 indices (seen).
#pragma once

#include "imgconv/bitmap.h"
#include "support/bytes.h"

enum { TILE_SIDE = 8, PATTERN_SIDE = 8, BORDER_SIDE = 24, BORDER_MAX_IMAGES = 2 };

typedef struct {
    StoredColors colors; // the depth is 8
    uint8_t side;        // PATTERN_SIDE or BORDER_SIDE
    uint8_t image_count; // a border's second image is the pressed key
    uint8_t indices[BORDER_MAX_IMAGES][BORDER_SIDE][BORDER_SIDE]; // [image][y][x]
    size_t size;                                                  // as stored
} Tiles;

// Bytes may follow the last tile.
bool pattern_read(ByteView bytes, Tiles *pattern, Error *error);
bool border_read(ByteView bytes, Tiles *border, Error *error);
Bitmap tiles_bitmap(const Tiles *tiles, size_t image);

// Appends a pattern or a border, as `side` says.
void tiles_write(const Tiles *tiles, Bytes *stored);
// Appends a G16 file from which `Pattern:` or `Border:` makes the same bytes again.
void tiles_write_g16(const Tiles *tiles, Bytes *file);
