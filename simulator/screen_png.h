// Screens as PNG files.
#pragma once

#include "simulator/display.h"

// Appends the file, with `scale` by `scale` pixels for a dot. A mono screen has two colours.
void screen_put_png(Bytes *out, const Screen *screen, int scale);
