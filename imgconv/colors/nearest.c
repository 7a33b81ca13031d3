#include "imgconv/colors/nearest.h"

#include <string.h>

#include "imgconv/vectorize.h"
#include "support/memory.h"

enum { BOX_SIDE = 1 << NEAREST_BOX_BITS, AXIS_BITS = 8 - NEAREST_BOX_BITS };

Nearest *nearest_create(void)
{
    return mem_resize(NULL, 1, sizeof(Nearest));
}

VECTOR_BODY int square(int value)
{
    return value * value;
}

// The entry's index is in the low byte, so that the least of these names the nearest entry.
VECTOR_BODY int ranked_distance(uint32_t entry, Rgba color)
{
    int distance = square((int)(entry & 255) - color.r) +
                   square((int)(entry >> 8 & 255) - color.g) +
                   square((int)(entry >> 16 & 255) - color.b);
    return distance << 8 | (int)(entry >> 24);
}

VECTOR_BODY uint8_t search(const uint32_t *entries, size_t blocks, Rgba color)
{
    int best = INT32_MAX;
    for (size_t i = 0; i < blocks * NEAREST_BLOCK; i++)
        best = MIN_OF(best, ranked_distance(entries[i], color));
    return (uint8_t)best;
}

// Repeats the last entry up to a whole block, and returns the number of blocks.
static uint32_t fill_block(uint32_t *entries, uint32_t count)
{
    for (; count % NEAREST_BLOCK; count++)
        entries[count] = entries[count - 1];
    return count / NEAREST_BLOCK;
}

void nearest_set_palette(Nearest *nearest, const Rgba *colors, unsigned count)
{
    memcpy(nearest->colors, colors, count * sizeof *colors);
    memset(nearest->boxes, 0, sizeof nearest->boxes);
    for (unsigned i = 0; i < count; i++)
        nearest->lists[i] = rgba_bits((Rgba){colors[i].r, colors[i].g, colors[i].b, (uint8_t)i});
    nearest->count = count;
    nearest->used = fill_block(nearest->lists, count) * NEAREST_BLOCK;
}

// Along one axis: how much nearer `entry` is than `rival`, at the end of the box that favours it.
VECTOR_BODY int best_lead(int entry, int rival, int low)
{
    int end = entry > rival ? low + BOX_SIDE - 1 : low;
    return square(rival - end) - square(entry - end);
}

// An entry is a candidate unless the entry nearest to the box's centre beats it everywhere inside.
VECTOR_BODY void list_candidates(Nearest *nearest, size_t box, Rgba inside)
{
    Rgba low = {(uint8_t)(inside.r & -BOX_SIDE), (uint8_t)(inside.g & -BOX_SIDE),
                (uint8_t)(inside.b & -BOX_SIDE), 0};
    Rgba center = {low.r | BOX_SIDE / 2, low.g | BOX_SIDE / 2, low.b | BOX_SIDE / 2, 0};
    unsigned count = nearest->count;
    const uint32_t *all = nearest->lists;
    Rgba rival = nearest->colors[search(all, (count + NEAREST_BLOCK - 1) / NEAREST_BLOCK, center)];
    int leads[MAX_COLORS];
    for (size_t i = 0; i < count; i++)
        leads[i] = best_lead(all[i] & 255, rival.r, low.r) +
                   best_lead(all[i] >> 8 & 255, rival.g, low.g) +
                   best_lead(all[i] >> 16 & 255, rival.b, low.b);
    uint32_t *list = nearest->lists + nearest->used;
    uint32_t length = 0;
    for (size_t i = 0; i < count; i++) {
        list[length] = all[i];
        length += leads[i] >= 0;
    }
    nearest->boxes[box].start = nearest->used;
    nearest->boxes[box].blocks = fill_block(list, length);
    nearest->used += nearest->boxes[box].blocks * NEAREST_BLOCK;
}

VECTOR_BODY uint8_t find_body(Nearest *nearest, Rgba color)
{
    size_t box = (size_t)(color.r / BOX_SIDE << 2 * AXIS_BITS | color.g / BOX_SIDE << AXIS_BITS |
                          color.b / BOX_SIDE);
    if (nearest->boxes[box].blocks == 0)
        list_candidates(nearest, box, color);
    return search(nearest->lists + nearest->boxes[box].start, nearest->boxes[box].blocks, color);
}

VECTOR_FUNCTION(uint8_t, find, (Nearest * nearest, Rgba color), (nearest, color))

uint8_t nearest_index(Nearest *nearest, Rgba color)
{
    return find(nearest, color);
}
