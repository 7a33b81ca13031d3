// Floyd-Steinberg error diffusion. Each function gives one value for each dot; transparent dots
// get 0, and neither take nor pass on any error.
#pragma once

#include "imgconv/bitmap.h"
#include "imgconv/colors/nearest.h"

// The values are RGB565.
void dither_to_rgb565(const Bitmap *bitmap, uint16_t *values);
// The values are the RGB565 of the palette's colours.
void dither_to_palette(const Bitmap *bitmap, Nearest *palette, uint16_t *values);
// 1 is dark.
void dither_to_one_bit(const Bitmap *bitmap, uint16_t *values);
