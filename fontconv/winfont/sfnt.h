#pragma once

#include "support/error.h"

// FreeType passes over a table that lies past the end of a TrueType or OpenType file, and then
// draws blank glyphs. This fails for such a file, and accepts files of other formats.
bool sfnt_is_whole(const char *path, long face_index, Error *error);
