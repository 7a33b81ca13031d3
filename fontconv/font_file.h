// Tells the kinds of font file apart by their content, and reads those that consist of dots.
#pragma once

#include "fontconv/font.h"
#include "support/error.h"

// Of an FXT, G16 or FH7 file. With its decoded text it stays within 200 MB.
enum { FONT_MAX_FILE_BYTES = 40 * 1024 * 1024 };

typedef enum {
    FONT_FILE_FXT, // and whatever is nothing else
    FONT_FILE_STORED,
    FONT_FILE_FREETYPE,
} FontFileKind;

// Reads the file into `contents`; of a larger file for FreeType, only the start.
bool font_file_load(const char *path, FontFileKind *kind, Bytes *contents, Error *error);
// Reads FXT, G16 or FH7. Call font_free() whatever it returns.
bool font_file_to_one_bit(ByteView contents, Font *font, StringList *warnings, Error *error);
