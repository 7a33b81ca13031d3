// The answer to #UH.
#pragma once

#include "simulator/drawing/canvas.h"
#include "support/bytes.h"
#include "target/target.h"

// `rect` lies within the canvas. A mono display's has the graphics layer alone (inferred).
void hard_copy_put(Bytes *answer, const Target *target, Canvas *canvas, Rect rect, bool compress);
