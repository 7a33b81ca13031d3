#include "imgconv/rle.h"

#include <string.h>

enum { RUN_FLAG = 0x80, MAX_COUNT = 128 };

static inline bool same_unit(const uint8_t *a, const uint8_t *b, size_t unit_size)
{
    return memcmp(a, b, unit_size) == 0;
}

// Most of a frame is long runs, so this compares eight bytes at a time.
static inline const uint8_t *end_of_run(const uint8_t *at, const uint8_t *end, size_t unit_size)
{
    at += unit_size;
    while (end - at >= 8 && memcmp(at, at - unit_size, 8) == 0)
        at += 8;
    while (at < end && same_unit(at, at - unit_size, unit_size))
        at += unit_size;
    return at;
}

// The vendor's rule (seen): two equal units are a run, and so is what remains of a long run.
static inline uint8_t *encode(const uint8_t *at, size_t units, size_t unit_size, uint8_t *out)
{
    const uint8_t *end = at + units * unit_size;
    const uint8_t *last = end - unit_size;
    while (at < end) {
        if (at < last && same_unit(at, at + unit_size, unit_size)) {
            const uint8_t *after = end_of_run(at, end, unit_size);
            for (size_t left = (size_t)(after - at) / unit_size; left > 0;) {
                size_t count = MIN_OF(left, MAX_COUNT);
                *out++ = (uint8_t)(RUN_FLAG | (count - 1));
                memcpy(out, at, unit_size);
                out += unit_size;
                left -= count;
            }
            at = after;
            continue;
        }
        uint8_t *head = out++;
        size_t count = 0;
        do {
            memcpy(out, at, unit_size);
            out += unit_size;
            at += unit_size;
        } while (++count < MAX_COUNT && at < end &&
                 (at == last || !same_unit(at, at + unit_size, unit_size)));
        *head = (uint8_t)(count - 1);
    }
    return out;
}

void rle_encode_row(const uint8_t *row, size_t units, size_t unit_size, Bytes *code)
{
    if (units == 0)
        return;
    bytes_reserve(code, units * (unit_size + 1));
    uint8_t *out = code->data + code->size;
    // Two calls, so that each is compiled for its unit.
    out = unit_size == 1 ? encode(row, units, 1, out) : encode(row, units, 2, out);
    code->size = (size_t)(out - code->data);
}

Measure rle_measure_row(ByteView code, size_t *offset, size_t units, size_t unit_size)
{
    while (units > 0) {
        if (*offset >= code.size) {
            *offset += 1 + unit_size;
            return MEASURE_INCOMPLETE;
        }
        uint8_t head = code.data[*offset];
        size_t count = head % MAX_COUNT + 1U;
        if (count > units)
            return MEASURE_INVALID;
        *offset += 1 + (head & RUN_FLAG ? 1 : count) * unit_size;
        units -= count;
    }
    return *offset <= code.size ? MEASURE_COMPLETE : MEASURE_INCOMPLETE;
}

const uint8_t *rle_decode_row(const uint8_t *code, size_t units, size_t unit_size, uint8_t *row)
{
    for (const uint8_t *end = row + units * unit_size; row < end;) {
        uint8_t head = *code++;
        size_t size = (head % MAX_COUNT + 1U) * unit_size;
        if (head & RUN_FLAG) {
            for (size_t i = 0; i < size; i++)
                row[i] = code[i & (unit_size - 1)];
            code += unit_size;
        } else {
            memcpy(row, code, size);
            code += size;
        }
        row += size;
    }
    return code;
}
