// What bars, instruments and analogue inputs share: a value on a scale, and its readout.
#pragma once

#include "simulator/engine/actions.h"
#include "simulator/engine/text.h"

// Maps two values to two numbers, as "0=-12,00;100=12,00" does.
typedef struct {
    int values[2];
    int64_t numbers[2]; // in units of the last decimal
    int decimals;
    char point;
} Scale;

typedef struct {
    bool is_defined;
    Scale scale;
    Lettering lettering;
    Ink ink;
    Point end;  // of its first line
    Rect shown; // where it was written last
} Readout;

typedef struct {
    bool is_defined;
    int start, end, value;
    int channel; // the analogue input that it follows, or 0
    Readout readout;
} Gauge;

// Reports a text that is no scale, and then leaves `scale` alone.
bool scale_read(Display *display, ByteView text, Scale *scale);
void scale_put(Bytes *text, const Scale *scale, int value);
// Takes the place of what it showed before.
void readout_draw(Display *display, Readout *readout, int value);

void gauge_set(Gauge *gauge, int value);
// How many of `steps` the value has come from the start, rounded down.
int gauge_position(const Gauge *gauge, int steps);
// The nearest value to `position` out of `steps`.
int gauge_value_at(const Gauge *gauge, int position, int steps);
// #BX and #IX, whose operands are the gauge, a point and the scale.
void gauge_define_readout(Display *display, Gauge *gauge, const Call *call, LetteringUse lettering,
                          InkUse ink);
void gauge_forget(Display *display, Gauge *gauge, Rect place, bool erases);
