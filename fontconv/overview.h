// What a person looks at to know a font: a sheet of its glyphs, and a table of their widths.
#pragma once

#include "fontconv/stored_font.h"

// Sixteen codes a row, in a grid with numbered rows and columns; a missing code is crossed out.
bool font_overview(const StoredFont *font, Bitmap *bitmap, Error *error);
// Appends lines in the form of the vendor's log (compiler manual, 4.4.3).
void font_width_table(const StoredFont *font, unsigned columns, Bytes *text);
