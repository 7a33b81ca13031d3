// Dots, lines and outlines with a rectangular pen. None paints a dot twice, so they can invert.
#pragma once

#include "simulator/drawing/canvas.h"

typedef struct {
    int width, height; // it extends to the right and down from the coordinate (inferred)
    Texture texture;
} Pen;

// Both ends lie within the canvas.
void pen_line(Canvas *canvas, const Pen *pen, Point from, Point to);
void pen_rectangle(Canvas *canvas, const Pen *pen, Rect rect);
