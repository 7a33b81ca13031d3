// Rectangular areas: fills, patterns, frames and borders.
#pragma once

#include "simulator/display.h"
#include "simulator/drawing/tile_shapes.h"

// The display's pattern of this number. On a TFT, 0 and one that is missing are solid.
Texture pattern_texture(Display *display, unsigned pattern, Brush brush);
// A TFT's border; 0 draws nothing. `colors` are those of the outer line, the inner and the filling.
void draw_border(Display *display, Rect rect, unsigned border, int angle, const uint8_t *colors,
                 bool is_pressed);
// Reports a mono frame that the data sheets have no picture of.
void check_frame_is_known(Display *display, int frame);
