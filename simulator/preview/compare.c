#include "simulator/preview/compare.h"

#include <limits.h>

enum { RED = 0xF800, HALF_OF_EACH_CHANNEL = 0x7BEF, MIDDLE_GREY = 0x8410 };

// A dot that the stored picture does not show in one colour gets the one that differs.
static uint16_t stored_dot(const Bitmap *stored, size_t scale, size_t x, size_t y, uint16_t actual)
{
    for (size_t row = y * scale; row < (y + 1) * scale; row++) {
        for (size_t column = x * scale; column < (x + 1) * scale; column++) {
            uint16_t color = rgb565_of(*bitmap_at(stored, column, row));
            if (color != actual)
                return color;
        }
    }
    return actual;
}

// A screen shot from elsewhere may be light on blue. Of its two colours, the one that is mostly
// where the screen is clear counts as clear. Black and white always mean themselves.
static void adopt_two_colors(const Screen *screen, uint16_t *expected, size_t count)
{
    uint16_t first = expected[0], second = first;
    size_t first_as_clear = 0;
    for (size_t i = 0; i < count; i++) {
        if (expected[i] != first && second == first)
            second = expected[i];
        if (expected[i] != first && expected[i] != second)
            return;
        first_as_clear += (expected[i] == first) == (screen->dots[i] == SCREEN_WHITE);
    }
    if ((first == SCREEN_BLACK || first == SCREEN_WHITE) &&
        (second == SCREEN_BLACK || second == SCREEN_WHITE))
        return;
    bool first_is_clear = 2 * first_as_clear >= count;
    for (size_t i = 0; i < count; i++)
        expected[i] = (expected[i] == first) == first_is_clear ? SCREEN_WHITE : SCREEN_BLACK;
}

static void count_differences(const Screen *screen, const uint16_t *expected, Comparison *result)
{
    for (int y = 0; y < screen->height; y++) {
        for (int x = 0; x < screen->width; x++) {
            if (expected[y * screen->width + x] == screen->dots[y * screen->width + x])
                continue;
            result->differing_dots++;
            result->left = MIN_OF(result->left, x);
            result->top = MIN_OF(result->top, y);
            result->right = MAX_OF(result->right, x);
            result->bottom = y;
        }
    }
}

// Overwrites `expected`. Dots that agree are made pale, so that no red of theirs stands out.
static void draw_difference(const Screen *screen, uint16_t *expected, size_t count, Sheet *picture)
{
    Screen panel = {.width = screen->width, .height = screen->height, .dots = expected};
    sheet_add(picture, &panel, "expected");
    sheet_add(picture, screen, "actual");
    for (size_t i = 0; i < count; i++)
        expected[i] = expected[i] == screen->dots[i]
                          ? (uint16_t)((expected[i] >> 1 & HALF_OF_EACH_CHANNEL) + MIDDLE_GREY)
                          : RED;
    sheet_add(picture, &panel, "difference, in red");
}

bool screen_compare(const Screen *screen, const Bitmap *stored, Comparison *comparison,
                    Error *error)
{
    *comparison = (Comparison){.left = INT_MAX, .top = INT_MAX};
    size_t width = (size_t)screen->width, height = (size_t)screen->height;
    size_t scale = stored->width / width;
    if (stored->width != scale * width || stored->height != scale * height)
        return FAIL(error, "the picture has %ux%u pixels, but the screen has %zux%zu dots",
                    stored->width, stored->height, width, height);
    uint16_t *expected = mem_zeroed(width * height, sizeof *expected);
    for (size_t i = 0; i < width * height; i++)
        expected[i] = stored_dot(stored, scale, i % width, i / width, screen->dots[i]);
    if (screen->is_mono)
        adopt_two_colors(screen, expected, width * height);
    count_differences(screen, expected, comparison);
    if (comparison->differing_dots)
        draw_difference(screen, expected, width * height, &comparison->picture);
    free(expected);
    return true;
}
