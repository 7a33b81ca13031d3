// The size of a text in a stored font, as the display lays it out.
#pragma once

#include "support/bytes.h"
#include "target/target.h"

typedef struct {
    int zoom_x, zoom_y;
    int extra_width, extra_height; // #ZY
    int space_width;               // #ZJ
} TextStyle;

typedef struct {
    int width, height;
} TextSize;

// `text` may have several lines, parted by '|'. False if `font` is no FH7 or G16 font.
bool text_size(const Target *target, ByteView font, const TextStyle *style, ByteView text,
               TextSize *size);
