#include "imgconv/colors/dither.h"

// Errors are kept in sixteenths, which are passed on in these shares.
enum { SHARE_RIGHT = 7, SHARE_BELOW_LEFT = 3, SHARE_BELOW = 5, SHARE_BITS = 4 };
// At one bit, what is this near to black or white is paper or ink, and gets no stray dots.
enum { NOISE = 8 };

typedef enum { TO_RGB565, TO_PALETTE, TO_ONE_BIT } Goal;

// Red, green, blue and an idle lane. The compiler uses vector instructions if there are any.
typedef int16_t Lanes __attribute__((vector_size(8)));

typedef struct {
    Nearest *palette;
    uint16_t *known; // for each RGB565 value, the nearest entry's index plus one; 0 until needed
    uint16_t values[MAX_COLORS];
    Lanes lanes[MAX_COLORS];
} Chooser;

static inline Lanes lanes_of(Rgba color)
{
    return (Lanes){color.r, color.g, color.b, 0};
}

static inline Lanes clamp(Lanes lanes)
{
    lanes &= lanes > 0;
    return (lanes | (lanes > 255)) & 255;
}

// Returns the value to store, and leaves the error in `wanted`.
static inline uint16_t choose(Goal goal, Chooser *chooser, Lanes *wanted)
{
    Rgba color = {(uint8_t)(*wanted)[0], (uint8_t)(*wanted)[1], (uint8_t)(*wanted)[2], 255};
    if (goal == TO_RGB565) {
        uint16_t value = rgb565_nearest(color);
        *wanted -= lanes_of(rgba_of(value));
        return value;
    }
    if (goal == TO_ONE_BIT) {
        bool dark = (*wanted)[0] < 128;
        *wanted -= lanes_of(dark ? RGBA_BLACK : RGBA_WHITE);
        return dark;
    }
    uint16_t cell = rgb565_of(color);
    if (!chooser->known[cell])
        chooser->known[cell] = (uint16_t)(nearest_index(chooser->palette, rgba_of(cell)) + 1);
    size_t index = chooser->known[cell] - 1U;
    *wanted -= chooser->lanes[index];
    return chooser->values[index];
}

static inline Lanes with_error(Goal goal, Rgba dot, Lanes sixteenths)
{
    Lanes error = (sixteenths + (1 << (SHARE_BITS - 1))) >> SHARE_BITS;
    if (goal != TO_ONE_BIT)
        return clamp(lanes_of(dot) + error);
    uint8_t luma = rgba_luma(dot);
    if (luma < NOISE || luma > 255 - NOISE)
        return lanes_of(luma < NOISE ? RGBA_BLACK : RGBA_WHITE);
    // Not clamped: with two levels that would lose the faint tones.
    return lanes_of((Rgba){luma, luma, luma, 255}) + error;
}

// Inlined, so that each goal gets a loop of its own.
static inline __attribute__((always_inline)) void diffuse(Goal goal, Chooser *chooser,
                                                          const Bitmap *bitmap, uint16_t *values)
{
    // Entry x + 1 is for column x: of this row from the current dot on, and of the next before it.
    Lanes *errors = mem_zeroed((size_t)bitmap->width + 1, sizeof *errors);
    const Rgba *dot = bitmap->dots;
    for (size_t y = 0, width = bitmap->width; y < bitmap->height; y++) {
        Lanes last = {0};
        Lanes below_last = {0};
        for (size_t x = 0; x < width; x++, dot++) {
            Lanes error = {0};
            uint16_t value = 0;
            if (dot->a) {
                error = with_error(goal, *dot, errors[x + 1] + last * SHARE_RIGHT);
                value = choose(goal, chooser, &error);
            }
            *values++ = value;
            errors[x] = below_last + error * SHARE_BELOW_LEFT;
            below_last = last + error * SHARE_BELOW;
            last = error;
        }
        errors[width] = below_last;
    }
    free(errors);
}

void dither_to_rgb565(const Bitmap *bitmap, uint16_t *values)
{
    diffuse(TO_RGB565, NULL, bitmap, values);
}

void dither_to_palette(const Bitmap *bitmap, Nearest *palette, uint16_t *values)
{
    Chooser chooser = {.palette = palette, .known = mem_zeroed(RGB565_COUNT, sizeof(uint16_t))};
    for (size_t i = 0; i < palette->count; i++) {
        chooser.values[i] = rgb565_of(palette->colors[i]);
        chooser.lanes[i] = lanes_of(palette->colors[i]);
    }
    diffuse(TO_PALETTE, &chooser, bitmap, values);
    free(chooser.known);
}

void dither_to_one_bit(const Bitmap *bitmap, uint16_t *values)
{
    diffuse(TO_ONE_BIT, NULL, bitmap, values);
}
