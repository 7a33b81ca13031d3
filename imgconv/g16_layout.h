// Where G16 and I16 keep their fields. Shared by the reader and the writer.
#pragma once

#include "imgconv/g16.h"

#define G16_PREFIX "\x1BUL\0\0\0\0"

// From the signature.
enum {
    G16_SIGNATURE_SIZE = 3,
    G16_AT_DEPTH = 3,
    G16_AT_TRANSPARENT = 4,
    G16_AT_TRANSPARENT_VALUE = 5,
    G16_AT_COLOR_COUNT = 6,
    G16_AT_SAMENESS = 8,
    G16_AT_FIRST = 9,
    G16_AT_LAST = 10,
    G16_AT_WIDTH = 11,
    G16_AT_HEIGHT = 13,
    G16_HEADER_SIZE = 15,
    I16_AT_CENTER = 15,
    I16_AT_SETTINGS = 19,
    I16_HEADER_SIZE = 27,
};

// From the start of a frame's entry in the table.
enum {
    ENTRY_AT_HEIGHT = 2,
    ENTRY_AT_OFFSET = 4,
    ENTRY_AT_FLAGS = 7,
    ENTRY_AT_PLACE = 8,
    G16_ENTRY_SIZE = 8,
    I16_ENTRY_SIZE = 12,
};

enum { ENTRY_RLE_FLAG = 0x80, G16_SAME_WIDTH = 1, G16_SAME_HEIGHT = 2, G16_MAX_OFFSET = 0xFFFFFF };

static inline size_t g16_palette_offset(const G16Header *header)
{
    return header->instrument ? I16_HEADER_SIZE : G16_HEADER_SIZE;
}

static inline size_t g16_entry_offset(const G16Header *header, size_t index)
{
    return g16_palette_offset(header) + 2U * header->colors.count +
           index * (header->instrument ? I16_ENTRY_SIZE : G16_ENTRY_SIZE);
}

static inline size_t g16_unit_size(unsigned depth)
{
    return depth == 16 ? 2 : 1;
}
