// A TFT's instruments: a background, and over it one frame for each position of the pointer.
#pragma once

#include "simulator/engine/gauge.h"

enum { INSTRUMENT_COUNT = 4 };

typedef struct {
    Gauge gauge;
    unsigned number; // of the stored instrument
    Rect place;
    int angle;
    int shown_frame; // 0: the background is still to be drawn
} Instrument;

// `number` counts from 1. Reports an instrument that is not defined, and gives NULL.
Instrument *instrument_need(Display *display, int number);
void instrument_show(Display *display, Instrument *instrument, int value);
int instrument_value_at(Display *display, const Instrument *instrument, Point point);
