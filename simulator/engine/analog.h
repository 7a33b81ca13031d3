// A TFT's two analogue inputs: their macros, readouts, and the gauges that follow them.
#pragma once

#include "simulator/engine/gauge.h"

enum { ANALOG_CHANNELS = 2, ANALOG_EVENTS = 10 };

typedef struct {
    int scanned;                  // millivolts, as of the last change that counted
    int lower, upper, hysteresis; // millivolts
    uint8_t macros[ANALOG_EVENTS];
    Readout readout;
} AnalogChannel;

typedef struct {
    bool is_scanned;
    AnalogChannel channels[ANALOG_CHANNELS];
} Analog;

void analog_reset(Display *display);
// `index` counts from 0.
void analog_handle_change(Display *display, unsigned index);
