#include "imgconv/rle.h"

#include <string.h>

#include "imgconv/vectorize.h"

enum { RUN_FLAG = 0x80, MAX_COUNT = 128, WORD_BITS = 64, BLOCK_BYTES = 16 };

// Bit i says that unit i equals unit i + 1. Finding the runs in these bits saves a hard-to-predict
// branch for each unit.
typedef struct {
    uint64_t words[UINT16_MAX / WORD_BITS + 1];
    size_t units;
} Repeats;

// The bits of BLOCK_BYTES units.
VECTOR_BODY uint64_t compare_block(const uint8_t *at, size_t unit_size)
{
#if WITH_X86_VECTORS
    const __m128i *these = (const void *)at;
    const __m128i *next = (const void *)(at + unit_size);
    __m128i same =
        unit_size == 1
            ? _mm_cmpeq_epi8(_mm_loadu_si128(these), _mm_loadu_si128(next))
            : _mm_packs_epi16(
                  _mm_cmpeq_epi16(_mm_loadu_si128(these), _mm_loadu_si128(next)),
                  _mm_cmpeq_epi16(_mm_loadu_si128(these + 1), _mm_loadu_si128(next + 1)));
    return (uint64_t)_mm_movemask_epi8(same);
#else
    uint64_t bits = 0;
    for (size_t i = 0; i < BLOCK_BYTES; i++, at += unit_size)
        bits |= (uint64_t)(memcmp(at, at + unit_size, unit_size) == 0) << i;
    return bits;
#endif
}

VECTOR_BODY void find_repeats(const uint8_t *row, size_t units, size_t unit_size, Repeats *repeats)
{
    size_t pairs = units - 1;
    repeats->units = units;
    for (size_t start = 0; start < units; start += WORD_BITS) {
        size_t end = MIN_OF(start + WORD_BITS, pairs);
        size_t i = start;
        uint64_t word = 0;
        for (; i + BLOCK_BYTES <= end; i += BLOCK_BYTES)
            word |= compare_block(row + i * unit_size, unit_size) << (i - start);
        if (i < end && end >= BLOCK_BYTES) {
            // The last block overlaps the one before it.
            uint64_t bits = compare_block(row + (end - BLOCK_BYTES) * unit_size, unit_size);
            word |= bits >> (BLOCK_BYTES - (end - i)) << (i - start);
            i = end;
        }
        for (; i < end; i++)
            word |=
                (uint64_t)(memcmp(row + i * unit_size, row + (i + 1) * unit_size, unit_size) == 0)
                << (i - start);
        repeats->words[start / WORD_BITS] = word;
    }
}

// The first unit from `at` on whose bit is `wanted`, or the number of units.
VECTOR_BODY size_t next_unit(const Repeats *repeats, size_t at, bool wanted)
{
    for (; at < repeats->units; at += WORD_BITS - at % WORD_BITS) {
        uint64_t word = repeats->words[at / WORD_BITS];
        word = (wanted ? word : ~word) >> at % WORD_BITS;
        if (word)
            return at + (size_t)__builtin_ctzll(word);
    }
    return repeats->units;
}

// The vendor's rule (seen): two equal units are a run, and so is what remains of a long run.
VECTOR_BODY uint8_t *encode(const uint8_t *row, size_t units, size_t unit_size, uint8_t *out)
{
    Repeats repeats;
    find_repeats(row, units, unit_size, &repeats);
    for (size_t at = 0; at < units;) {
        for (size_t run = next_unit(&repeats, at, true); at < run;) {
            size_t count = MIN_OF(run - at, MAX_COUNT);
            *out++ = (uint8_t)(count - 1);
            // A copy of fixed size is the faster one, even if it takes too much.
            if (count * unit_size <= BLOCK_BYTES && (units - at) * unit_size >= BLOCK_BYTES)
                memcpy(out, row + at * unit_size, BLOCK_BYTES);
            else
                memcpy(out, row + at * unit_size, count * unit_size);
            out += count * unit_size;
            at += count;
        }
        for (size_t end = at < units ? next_unit(&repeats, at, false) + 1 : at; at < end;) {
            size_t count = MIN_OF(end - at, MAX_COUNT);
            *out++ = (uint8_t)(RUN_FLAG | (count - 1));
            memcpy(out, row + at * unit_size, unit_size);
            out += unit_size;
            at += count;
        }
    }
    return out;
}

void rle_encode_row(const uint8_t *row, size_t units, size_t unit_size, Bytes *code)
{
    if (units == 0)
        return;
    bytes_reserve(code, units * (unit_size + 1) + BLOCK_BYTES);
    uint8_t *out = code->data + code->size;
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
