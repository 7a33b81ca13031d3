// From the canvas to what the glass shows: layers, blinking, the cursor, blanking.
#pragma once

#include "simulator/display.h"
#include "simulator/drawing/geometry.h"

typedef struct {
    int blink_tenths; // of one phase; 0 stops the blinking
    bool has_blinking;
    Rect flashing_area; // the KIT160-6's #QD
    bool is_blank, shows_clipboard, is_blank_asleep;
} Glass;

// What display_screen() gave last.
typedef struct {
    uint16_t *dots;
    uint64_t fingerprint, changes;
} ScreenCopy;

void glass_reset(Display *display);
// The time of the next change of phase that can be seen, or DISPLAY_NEVER.
uint64_t glass_next_blink(const Display *display);
