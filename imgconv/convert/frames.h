// The frames of a picture, button or animation, between loading and encoding.
#pragma once

#include "imgconv/colors/reduce.h"
#include "imgconv/convert/conversion.h"
#include "imgconv/g16.h"

// Frames are numbered from 1 (inferred), which leaves room for this many.
enum { MAX_NUMBERED_FRAMES = G16_MAX_FRAMES - 1 };

typedef struct {
    size_t count;
    Bitmap bitmaps[MAX_NUMBERED_FRAMES]; // each dot is opaque or RGBA_CLEAR
    Dithering dithering[MAX_NUMBERED_FRAMES];
    uint8_t delays[MAX_NUMBERED_FRAMES];
    bool colored; // else all came from one-bit files in black and white
} Frames;

// Makes them the resource: a G16, or a BLH for a monochrome display.
bool frames_encode(const Conversion *conversion, const Frames *frames);
