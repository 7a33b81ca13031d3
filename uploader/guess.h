// Tells images whose tables are kmcc's guess, and would mislead a real display, from all others.
#pragma once

#include "codegen/image.h"

// For an image that has its objects and the layout that placed them.
bool image_rests_on_guess(const Image *image);
// For an image of which only the memory was read. `known` is the best layout that the user has.
// Fills in the image's objects as far as they can be told.
bool image_file_rests_on_guess(Image *image, const Layout *known);
