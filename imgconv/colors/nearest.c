#include "imgconv/colors/nearest.h"

#include <string.h>

#include "support/memory.h"

enum { BOX_SIDE = 1 << NEAREST_BOX_BITS, AXIS_BITS = 8 - NEAREST_BOX_BITS };

Nearest *nearest_create(void)
{
    return mem_resize(NULL, 1, sizeof(Nearest));
}

void nearest_set_palette(Nearest *nearest, const Rgba *colors, unsigned count)
{
    memcpy(nearest->colors, colors, count * sizeof *colors);
    memset(nearest->boxes, 0, sizeof nearest->boxes);
    nearest->count = count;
    nearest->used = 0;
}

static int square(int value)
{
    return value * value;
}

static int squared_distance(Rgba a, Rgba b)
{
    return square(a.r - b.r) + square(a.g - b.g) + square(a.b - b.b);
}

// Along one axis: how much nearer `entry` is than `rival`, at the end of the box that favours it.
static int best_lead(int entry, int rival, int low)
{
    int end = entry > rival ? low + BOX_SIDE - 1 : low;
    return square(rival - end) - square(entry - end);
}

// An entry is a candidate unless the entry nearest to the box's centre beats it everywhere inside.
static void list_candidates(Nearest *nearest, size_t box, Rgba inside)
{
    Rgba low = {(uint8_t)(inside.r & -BOX_SIDE), (uint8_t)(inside.g & -BOX_SIDE),
                (uint8_t)(inside.b & -BOX_SIDE), 0};
    Rgba center = {low.r | BOX_SIDE / 2, low.g | BOX_SIDE / 2, low.b | BOX_SIDE / 2, 0};
    int best = INT32_MAX;
    for (unsigned i = 0; i < nearest->count; i++)
        best = MIN_OF(best, squared_distance(nearest->colors[i], center) << 8 | (int)i);
    Rgba rival = nearest->colors[best & 255];
    Rgba *list = nearest->candidates + nearest->used;
    uint32_t count = 0;
    for (unsigned i = 0; i < nearest->count; i++) {
        Rgba entry = nearest->colors[i];
        list[count] = (Rgba){entry.r, entry.g, entry.b, (uint8_t)i};
        count += best_lead(entry.r, rival.r, low.r) + best_lead(entry.g, rival.g, low.g) +
                     best_lead(entry.b, rival.b, low.b) >=
                 0;
    }
    nearest->boxes[box].start = nearest->used;
    nearest->boxes[box].count = count;
    nearest->used += count;
}

uint8_t nearest_index(Nearest *nearest, Rgba color)
{
    size_t box = (size_t)(color.r / BOX_SIDE << 2 * AXIS_BITS | color.g / BOX_SIDE << AXIS_BITS |
                          color.b / BOX_SIDE);
    if (nearest->boxes[box].count == 0)
        list_candidates(nearest, box, color);
    const Rgba *list = nearest->candidates + nearest->boxes[box].start;
    int best = INT32_MAX;
    for (size_t i = 0, count = nearest->boxes[box].count; i < count; i++)
        best = MIN_OF(best, squared_distance(list[i], color) << 8 | list[i].a);
    return (uint8_t)best;
}
