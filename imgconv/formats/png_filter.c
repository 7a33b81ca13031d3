// Undoes PNG's row filters. Three of them make each dot wait for the one before it, which is slow.
// But a drawing is mostly flat, and where the filtered bytes are zero, whole blocks can be copied.
#include <stdbool.h>
#include <string.h>

#include "imgconv/formats/png.h"
#include "imgconv/vectorize.h"
#include "support/bytes.h"

// The bytes of one dot, side by side. The compiler uses vector instructions if there are any.
typedef int16_t Dot __attribute__((vector_size(16)));

enum { BLOCK_DOTS = 8 };

#if WITH_X86_VECTORS
VECTOR_BODY Dot load_dot(const uint8_t *at, size_t size)
{
    // By way of memory, three bytes would stall the processor.
    long long bytes = 0;
    if (size == 3)
        bytes = load_le(at, 2) | (uint32_t)at[2] << 16;
    else
        memcpy(&bytes, at, size);
    return (Dot)_mm_unpacklo_epi8(_mm_cvtsi64_si128(bytes), _mm_setzero_si128());
}

VECTOR_BODY void store_dot(uint8_t *at, Dot dot, size_t size)
{
    long long bytes = _mm_cvtsi128_si64(_mm_packus_epi16((__m128i)dot, (__m128i)dot));
    memcpy(at, &bytes, size);
}
#else
VECTOR_BODY Dot load_dot(const uint8_t *at, size_t size)
{
    Dot dot = {0};
    for (size_t i = 0; i < size; i++)
        dot[i] = at[i];
    return dot;
}

VECTOR_BODY void store_dot(uint8_t *at, Dot dot, size_t size)
{
    for (size_t i = 0; i < size; i++)
        at[i] = (uint8_t)dot[i];
}
#endif

VECTOR_BODY Dot choose(Dot condition, Dot if_true, Dot if_false)
{
    return (condition & if_true) | (~condition & if_false);
}

VECTOR_BODY Dot magnitude(Dot value)
{
    Dot negative = value >> 15;
    return (value ^ negative) - negative;
}

VECTOR_BODY Dot paeth(Dot left, Dot above, Dot corner)
{
    Dot to_left = magnitude(above - corner);
    Dot to_above = magnitude(left - corner);
    Dot to_corner = magnitude(left - corner + (above - corner));
    return choose((to_left > to_above) | (to_left > to_corner),
                  choose(to_above > to_corner, corner, above), left);
}

VECTOR_BODY bool block_is_zero(const uint8_t *at, size_t dot_size)
{
    uint64_t any = 0;
    for (size_t i = 0; i < dot_size; i++) {
        uint64_t word;
        memcpy(&word, at + i * BLOCK_DOTS, sizeof word);
        any |= word;
    }
    return any == 0;
}

// With nothing to add, Sub repeats the dot to the left. So does Paeth below a flat stretch, and it
// repeats the row above if the last dot did. False if the block must be worked out dot by dot.
VECTOR_BODY bool copy_block(unsigned filter, uint8_t *row, const uint8_t *above, size_t dot_size)
{
    if (filter == FILTER_AVERAGE || !block_is_zero(row, dot_size))
        return false;
    if (filter == FILTER_PAETH && memcmp(row - dot_size, above - dot_size, dot_size) == 0) {
        memcpy(row, above, BLOCK_DOTS * dot_size);
        return true;
    }
    if (filter == FILTER_PAETH && memcmp(above, above - dot_size, BLOCK_DOTS * dot_size) != 0)
        return false;
    uint64_t left = 0;
    memcpy(&left, row - dot_size, dot_size);
    for (size_t i = 0; i < BLOCK_DOTS; i++)
        memcpy(row + i * dot_size, &left, dot_size);
    return true;
}

VECTOR_BODY void unfilter_dots(unsigned filter, uint8_t *row, const uint8_t *above, size_t start,
                               size_t end, size_t dot_size)
{
    Dot left = start ? load_dot(row + start - dot_size, dot_size) : (Dot){0};
    Dot corner = start && above ? load_dot(above + start - dot_size, dot_size) : (Dot){0};
    for (size_t at = start; at < end; at += dot_size) {
        Dot up = above ? load_dot(above + at, dot_size) : (Dot){0};
        Dot expected = filter == FILTER_SUB       ? left
                       : filter == FILTER_AVERAGE ? (left + up) >> 1
                                                  : paeth(left, up, corner);
        left = (expected + load_dot(row + at, dot_size)) & 255;
        corner = up;
        store_dot(row + at, left, dot_size);
    }
}

VECTOR_BODY void unfilter_blocks(unsigned filter, uint8_t *row, const uint8_t *above, size_t size,
                                 size_t dot_size)
{
    size_t block = BLOCK_DOTS * dot_size;
    size_t at = dot_size;
    unfilter_dots(filter, row, above, 0, at, dot_size);
    for (; at + block <= size; at += block)
        if (!copy_block(filter, row + at, above ? above + at : NULL, dot_size))
            unfilter_dots(filter, row, above, at, at + block, dot_size);
    unfilter_dots(filter, row, above, at, size, dot_size);
}

VECTOR_BODY void unfilter_sized(unsigned filter, uint8_t *row, const uint8_t *above, size_t size,
                                size_t dot_size)
{
    if (filter == FILTER_AVERAGE)
        unfilter_blocks(FILTER_AVERAGE, row, above, size, dot_size);
    else if (filter == FILTER_PAETH && above)
        unfilter_blocks(FILTER_PAETH, row, above, size, dot_size);
    else
        unfilter_blocks(FILTER_SUB, row, NULL, size, dot_size);
}

static void add_row(uint8_t *restrict row, const uint8_t *restrict above, size_t size)
{
    for (size_t i = 0; i < size; i++)
        row[i] = (uint8_t)(row[i] + above[i]);
}

void png_unfilter(unsigned filter, uint8_t *row, const uint8_t *above, size_t size, size_t dot_size)
{
    if (filter == FILTER_UP && above)
        add_row(row, above, size);
    if (filter == FILTER_NONE || filter == FILTER_UP)
        return;
    // Each usual size of dot gets code of its own.
    switch (dot_size) {
    case 1:
        unfilter_sized(filter, row, above, size, 1);
        break;
    case 2:
        unfilter_sized(filter, row, above, size, 2);
        break;
    case 3:
        unfilter_sized(filter, row, above, size, 3);
        break;
    case 4:
        unfilter_sized(filter, row, above, size, 4);
        break;
    default:
        unfilter_sized(filter, row, above, size, dot_size);
    }
}
