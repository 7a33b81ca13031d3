// Rows of dots packed into whole bytes with the leftmost dot in the high bits, as G16, BLH, BMP and
// PNG all have them.
#pragma once

#include <stddef.h>
#include <stdint.h>

static inline size_t row_size(size_t width, unsigned depth)
{
    return (width * depth + 7) / 8;
}

// `depth` is 1, 2, 4 or 8.
static inline uint8_t row_get(const uint8_t *row, size_t x, unsigned depth)
{
    size_t bit = x * depth;
    return (uint8_t)((unsigned)row[bit / 8] >> (8 - depth - bit % 8) & ((1U << depth) - 1));
}

// The row starts zeroed.
static inline void row_set(uint8_t *row, size_t x, unsigned depth, unsigned value)
{
    size_t bit = x * depth;
    row[bit / 8] |= (uint8_t)(value << (8 - depth - bit % 8));
}
