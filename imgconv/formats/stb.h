// What the formats that stb_image decodes have in common.
#pragma once

#include "imgconv/formats/format.h"

// EXIF's numbers for where the first row and column of the file belong.
typedef enum {
    UPRIGHT = 1,
    MIRRORED,
    UPSIDE_DOWN,
    FLIPPED,
    TRANSPOSED,
    TURNED_LEFT,
    TRANSVERSE,
    TURNED_RIGHT,
} Orientation;

// Adds the file's picture, turned upright. `name` is the format's, for messages.
bool stb_decode(ByteView file, const char *name, Orientation orientation, Picture *picture,
                Error *error);
