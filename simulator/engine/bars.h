// Bar graphs.
#pragma once

#include "simulator/engine/gauge.h"

enum { BAR_COUNT = 32 };

// What a bar takes from the settings when it is defined.
typedef struct {
    unsigned pattern, border;
    int line_width; // 0: automatic
} BarStyle;

typedef struct {
    Gauge gauge;
    Rect rect;
    int direction; // quarter turns from growing to the right
    int type;
    BarStyle style;
    Ink ink;
    int inverted_length; // what the KIT160-6 has drawn of it
} Bar;

typedef struct {
    Bar bars[BAR_COUNT];
    BarStyle style;
} Bars;

void bars_reset(Display *display);
// `number` counts from 1. Reports a bar that is not defined, and gives NULL.
Bar *bar_need(Display *display, int number);
void bar_show(Display *display, Bar *bar, int value);
int bar_value_at(const Bar *bar, Point point);
