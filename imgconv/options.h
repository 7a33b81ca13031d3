// How pictures are converted: the options of the compiler manual's chapter 4.5.
#pragma once

#include "target/target.h"

typedef struct {
    int max_width, max_height; // MaxSize
    bool proportional;
    int max_color_depth;  // 1, 4, 8 or 16
    int dithering;        // 0 to 3
    int make_transparent; // 0 to 9
    int remove_border;    // 0 to 4
    int alpha_threshold;  // 0 to 255
    int do_gamma;         // 0 or 1
    int do_rle;           // 0 to 2
    int compress;         // 0 or 1
} ImageOptions;

ImageOptions image_default_options(const Target *target);
