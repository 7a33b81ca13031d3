// What the BMP reader and writer share.
#pragma once

#include "imgconv/blh.h"
#include "imgconv/rows.h"

enum { BMP_FILE_HEADER_SIZE = 14, BMP_INFO_HEADER_SIZE = 40 };

static inline size_t bmp_row_size(size_t width, unsigned depth)
{
    return (row_size(width, depth) + 3) / 4 * 4;
}

// The usual picture of a monochrome project, copied bytewise with the darker colour as the ink.
// False, with nothing appended, for any other file.
bool bmp_one_bit_to_blh(ByteView file, BlhOrder order, Bytes *blh);
