// The frames and fill patterns in the mono displays' firmware, measured in the pictures of the
// eDIP240-7's data sheet.
#pragma once

#include "simulator/drawing/canvas.h"

// An odd frame is hollow, and the even one after it is the same with a filling. 0 draws no frame.
enum { FRAME_COUNT = 18, FRAME_SQUARE = 1, FRAME_ROUNDED = 7 };

typedef enum {
    FRAME_WHOLE,  // the frame and all that it encloses
    FRAME_EDGE,   // the frame's line
    FRAME_INSIDE, // all that it encloses
    FRAME_FILLING // the same, short of a gap of one dot: what a pressed key inverts
} FramePart;

void frame_paint(Canvas *canvas, Rect rect, int frame, FramePart part, const Texture *texture);
void frame_paint_solid(Canvas *canvas, Rect rect, int frame, FramePart part, Paint paint);
// Sets the dots of the frame, and of its filling if it has one.
void frame_draw(Canvas *canvas, Rect rect, int frame);

// `pattern` is the eDIPs' number, 0 to 15.
Texture mono_pattern(int pattern, Brush brush);
// The eDIPs' number for one of the KIT160-6's patterns 0 to 7.
int mono_pattern_of_kit(int pattern);
