// FH7, the font format of the monochrome displays (seen on the eDIP240-7).
#pragma once

#define FH7_SIGNATURE "FH7"

enum {
    FH7_SIGNATURE_SIZE = 3,
    FH7_AT_MONOSPACED = 3,
    FH7_AT_FIRST = 4,
    FH7_AT_LAST = 5,
    FH7_AT_MAX_WIDTH = 6,
    FH7_AT_HEIGHT = 7,
    FH7_AT_GLYPH_DATA = 8,
    FH7_HEADER_SIZE = 16,
    FH7_ENTRY_SIZE = 3, // u8 width, u16 offset into the glyph data
    FH7_MAX_SIDE = 255,
    FH7_MAX_OFFSET = 0xFFFF,
};
