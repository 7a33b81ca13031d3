// FXT, the vendor's text format for fonts: a glyph is its code, then rows of '.' and '#'.
#pragma once

#include "fontconv/font.h"
#include "support/error.h"

// `file` may be in any encoding that text_decode() reads. Call font_free() whatever it returns.
bool fxt_read(ByteView file, Font *font, Error *error);
void fxt_write(const Font *font, Bytes *text);
