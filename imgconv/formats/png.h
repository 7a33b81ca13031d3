// What the PNG reader and writer share.
#pragma once

#include <stddef.h>
#include <stdint.h>

#define PNG_SIGNATURE "\x89PNG\r\n\x1A\n"

enum { PNG_SIGNATURE_SIZE = 8, PNG_HEADER_SIZE = 13 };
enum { PNG_GREY = 0, PNG_RGB = 2, PNG_INDEXED = 3, PNG_GREY_ALPHA = 4, PNG_RGBA = 6 };
enum { FILTER_NONE, FILTER_SUB, FILTER_UP, FILTER_AVERAGE, FILTER_PAETH };

// Undoes a row's filter in place. `above` is NULL for the first row. Sizes are in bytes.
void png_unfilter(unsigned filter, uint8_t *row, const uint8_t *above, size_t size,
                  size_t dot_size);
