// The digital inputs and outputs, and the matrix keyboard on them.
#pragma once

#include "simulator/display.h"

enum { PORT_COUNT = 8, MATRIX_KEY_COUNT = 66 };

typedef struct {
    uint8_t scanned_levels, outputs;
    uint8_t output_lines; // those that #YW can change
    bool is_scanned, is_inverted, has_matrix;
    uint8_t bit_macros[2][PORT_COUNT]; // for the falling and the rising edge
    uint8_t matrix_macros[MATRIX_KEY_COUNT];
} Ports;

void ports_reset(Display *display);
void ports_handle_levels(Display *display, uint8_t levels);
void ports_handle_key(Display *display, unsigned key);
