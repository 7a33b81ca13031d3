// G16's run-length code. Each row is coded alone, in units of two bytes at 16 bits, else of one.
#pragma once

#include "imgconv/measure.h"
#include "support/bytes.h"

// The values of DoRLE.
typedef enum { RLE_NEVER, RLE_ALWAYS, RLE_AUTOMATIC } RleMode;

// A row has at most 65,535 units.
void rle_encode_row(const uint8_t *row, size_t units, size_t unit_size, Bytes *code);
// Checks the row at `*offset` and moves past it. If it is incomplete, moves past what it needs.
Measure rle_measure_row(ByteView code, size_t *offset, size_t units, size_t unit_size);
// For a row that has been measured. Returns the start of the next.
const uint8_t *rle_decode_row(const uint8_t *code, size_t units, size_t unit_size, uint8_t *row);
