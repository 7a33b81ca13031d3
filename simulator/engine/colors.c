#include "simulator/engine/state.h"

enum { BLACK = 1, BLUE = 2, YELLOW = 7, WHITE = 8, COLOR_UNCHANGED = 255 };

// The colours 1 to 16 and the inks after a reset, from the data sheets.
// clang-format off
static const Rgba first_colors[] = {
    {0, 0, 0, 0},       {0, 0, 255, 0},   {255, 0, 0, 0},   {0, 255, 0, 0},
    {255, 0, 255, 0},   {0, 255, 255, 0}, {255, 255, 0, 0}, {255, 255, 255, 0},
    {111, 111, 111, 0}, {255, 143, 0, 0}, {143, 0, 255, 0}, {255, 0, 143, 0},
    {0, 255, 143, 0},   {143, 255, 0, 0}, {0, 143, 255, 0}, {175, 175, 175, 0},
};

static const uint8_t first_inks[INK_COUNT][MAX_INK_COLORS] = {
    [INK_DISPLAY]             = {WHITE, BLACK},
    [INK_LINES]               = {WHITE, BLACK},
    [INK_PATTERNS]            = {WHITE, BLACK},
    [INK_BORDERS]             = {WHITE, BLACK, BLACK},
    [INK_PICTURES]            = {BLACK, WHITE},
    [INK_ANIMATIONS]          = {BLACK, WHITE},
    [INK_BARS]                = {WHITE, BLACK, WHITE},
    [INK_KEY_BORDERS]         = {WHITE, BLACK, BLUE, WHITE, BLACK, YELLOW},
    [INK_BUTTONS]             = {WHITE, BLACK, WHITE, BLACK},
    [INK_LABELS]              = {WHITE, BLACK},
    [INK_TERMINAL]            = {WHITE, BLACK},
    [INK_TEXT]                = {WHITE, COLOR_TRANSPARENT},
    [INK_BAR_READOUTS]        = {WHITE, BLACK},
    [INK_INSTRUMENT_READOUTS] = {WHITE, BLACK},
    [INK_ANALOG_1]            = {WHITE, BLACK},
    [INK_ANALOG_2]            = {WHITE, BLACK},
};
// clang-format on

void colors_reset(Display *display)
{
    Colors *colors = &display->firmware.colors;
    for (size_t i = 0; i < COUNT_OF(first_colors); i++)
        colors->palette[i + 1] = rgb565_of(first_colors[i]);
    for (size_t use = 0; use < INK_COUNT; use++) {
        colors->inks[use].mode = MODE_REPLACE;
        for (size_t i = 0; i < MAX_INK_COLORS; i++)
            colors->inks[use].colors[i] = first_inks[use][i];
    }
    colors->inks[INK_LINES].mode = MODE_SET;
    if (display_is(display, ON_KIT))
        colors->inks[INK_TEXT].mode = MODE_SET;
}

const Ink *ink_for(const Display *display, InkUse use)
{
    return &display->firmware.colors.inks[use];
}

Paint palette_paint(const Display *display, unsigned color)
{
    if (color == COLOR_TRANSPARENT || color >= COLOR_COUNT)
        return PAINT_NOTHING;
    return paint_color(display->firmware.colors.palette[color]);
}

static Brush mode_brush(Mode mode)
{
    switch (mode) {
    case MODE_SET:
        return (Brush){PAINT_SET, PAINT_NOTHING};
    case MODE_CLEAR:
        return (Brush){PAINT_CLEAR, PAINT_NOTHING};
    case MODE_INVERT:
        return (Brush){PAINT_INVERT, PAINT_NOTHING};
    case MODE_REPLACE_INVERTED:
        return (Brush){PAINT_CLEAR, PAINT_SET};
    default:
        return (Brush){PAINT_SET, PAINT_CLEAR};
    }
}

static Paint by_phase(Paint first, Paint second)
{
    first = paint_on_layers(first, LAYER_GRAPHICS);
    second = paint_on_layers(second, LAYER_BLINK);
    return (Paint){first.clear | second.clear, first.flip | second.flip};
}

Brush ink_brush(Display *display, const Ink *ink)
{
    if (display_is(display, ON_TFT))
        return (Brush){palette_paint(display, ink->colors[0]),
                       palette_paint(display, ink->colors[1])};
    Brush on = mode_brush(ink->mode);
    if (ink->blink == BLINK_NEVER)
        return on;
    display->firmware.glass.has_blinking = true;
    if (ink->blink == BLINK_INVERTED)
        return (Brush){by_phase(on.fore, on.back), by_phase(on.back, on.fore)};
    return (Brush){ink->blink == BLINK_ON_OFF ? by_phase(on.fore, on.back)
                                              : by_phase(on.back, on.fore),
                   on.back};
}

Paint background_paint(const Display *display)
{
    if (!display_is(display, ON_TFT))
        return PAINT_CLEAR;
    return palette_paint(display, ink_for(display, INK_DISPLAY)->colors[1]);
}

static void change_colors(Ink *ink, const int32_t *colors, size_t count)
{
    for (size_t i = 0; i < MIN_OF(count, MAX_INK_COLORS); i++)
        if (colors[i] != COLOR_UNCHANGED)
            ink->colors[i] = (uint8_t)colors[i];
}

static Ink *ink_of(Display *display, const Call *call)
{
    return &display->firmware.colors.inks[call->variant];
}

static void set_colors(Display *display, const Call *call)
{
    change_colors(ink_of(display, call), call->values, call->value_count);
}

static void set_analog_colors(Display *display, const Call *call)
{
    change_colors(ink_of(display, call) + call->values[0] - 1, call->values + 1, 2);
}

static void define_color(Display *display, const Call *call)
{
    const int32_t *values = call->values;
    display->firmware.colors.palette[values[0]] =
        rgb565_of((Rgba){(uint8_t)values[1], (uint8_t)values[2], (uint8_t)values[3], 0});
}

static void set_mode(Display *display, const Call *call)
{
    ink_of(display, call)->mode = (Mode)call->values[0];
}

static void set_mode_and_pattern(Display *display, const Call *call)
{
    set_mode(display, call);
    display->firmware.texts.kit_pattern = call->values[1];
}

static void set_blink(Display *display, const Call *call)
{
    ink_of(display, call)->blink = (Blink)call->values[0];
}

// clang-format off
const Action color_actions[] = {
    {"FZ", ON_TFT,       INK_TEXT,                set_colors},
    {"FD", ON_TFT,       INK_DISPLAY,             set_colors},
    {"FG", ON_TFT,       INK_LINES,               set_colors},
    {"FM", ON_TFT,       INK_PATTERNS,            set_colors},
    {"FR", ON_TFT,       INK_BORDERS,             set_colors},
    {"FU", ON_TFT,       INK_PICTURES,            set_colors},
    {"FW", ON_TFT,       INK_ANIMATIONS,          set_colors},
    {"FB", ON_TFT,       INK_BARS,                set_colors},
    {"FE", ON_TFT,       INK_KEY_BORDERS,         set_colors},
    {"FC", ON_TFT,       INK_BUTTONS,             set_colors},
    {"FA", ON_TFT,       INK_LABELS,              set_colors},
    {"FT", ON_TFT,       INK_TERMINAL,            set_colors},
    {"FX", ON_TFT,       INK_BAR_READOUTS,        set_colors},
    {"FI", ON_TFT,       INK_INSTRUMENT_READOUTS, set_colors},
    {"FV", ON_TFT,       INK_ANALOG_1,            set_analog_colors},
    {"FP", ON_TFT,       0,                       define_color},
    {"ZV", ON_MONO_EDIP, INK_TEXT,                set_mode},
    {"GV", ON_MONO_EDIP, INK_LINES,               set_mode},
    {"UV", ON_MONO_EDIP, INK_PICTURES,            set_mode},
    {"V",  ON_KIT,       INK_LINES,               set_mode},
    {"L",  ON_KIT,       INK_TEXT,                set_mode_and_pattern},
    {"ZB", ON_MONO_EDIP, INK_TEXT,                set_blink},
    {"GB", ON_MONO_EDIP, INK_LINES,               set_blink},
    {"UB", ON_MONO_EDIP, INK_PICTURES,            set_blink},
    {"", 0, 0, NULL},
};
// clang-format on
