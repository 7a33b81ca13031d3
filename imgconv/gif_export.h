// Animations to GIF, the one editable format that keeps the frames' delays.
#pragma once

#include "imgconv/g16.h"

// Appends a GIF of whole frames. False if they differ in size, or one has over 256 colours.
bool gif_write(const G16 *animation, Bytes *file);
