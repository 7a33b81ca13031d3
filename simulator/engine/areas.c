#include "simulator/engine/areas.h"

#include "simulator/drawing/mono_shapes.h"
#include "simulator/engine/state.h"

enum { AFTER_RECT = 4 };
typedef enum { FILL_BACKGROUND, FILL_FOREGROUND, FILL_INVERSE, FILL_LAST_OPERAND } Fill;

Texture pattern_texture(Display *display, unsigned pattern, Brush brush)
{
    if (display_is(display, ON_KIT))
        return mono_pattern(mono_pattern_of_kit((int)pattern), brush);
    if (display_is(display, ON_MONO_EDIP))
        return mono_pattern((int)pattern, brush);
    Tiles tiles;
    if (!pattern || !storage_tiles(display, OBJECT_PATTERN, pattern, &tiles))
        return texture_solid(brush.fore);
    return tiles_texture(&tiles, brush);
}

void draw_border(Display *display, Rect rect, unsigned border, int angle, const uint8_t *colors,
                 bool is_pressed)
{
    Tiles tiles;
    if (!border || !storage_tiles(display, OBJECT_BORDER, border, &tiles))
        return;
    BorderLook look = {angle, is_pressed, palette_paint(display, colors[0]),
                       palette_paint(display, colors[1]), palette_paint(display, colors[2])};
    border_draw(&display->canvas, rect, &tiles, &look);
}

void check_frame_is_known(Display *display, int frame)
{
    if (frame > FRAME_COUNT)
        report(display, REPORT_NOT_SHOWN, "the look of frame %d is not known; it is drawn square",
               frame);
}

static Paint paint_of_fill(Display *display, const Call *call)
{
    switch ((Fill)call->variant) {
    case FILL_BACKGROUND:
        return background_paint(display);
    case FILL_FOREGROUND:
        return ink_brush(display, ink_for(display, INK_DISPLAY)).fore;
    case FILL_INVERSE:
        return display_is(display, ON_TFT) ? (Paint){0, UINT16_MAX} : PAINT_INVERT;
    default:
        return palette_paint(display, (unsigned)call->values[call->value_count - 1]);
    }
}

static void fill_screen(Display *display, const Call *call)
{
    canvas_fill(&display->canvas, display->canvas.bounds, paint_of_fill(display, call));
}

static void fill_area(Display *display, const Call *call)
{
    canvas_fill(&display->canvas, call_rect(display, call, 0), paint_of_fill(display, call));
}

static void copy_area(Display *display, const Call *call)
{
    canvas_copy(&display->canvas, call_rect(display, call, 0), call_point(call, AFTER_RECT),
                UINT16_MAX);
}

// The variant is the ink. The mono eDIPs always set the pattern's dots.
static void fill_with_pattern(Display *display, const Call *call)
{
    Brush brush = display_is(display, ON_MONO_EDIP)
                      ? (Brush){PAINT_SET, PAINT_NOTHING}
                      : ink_brush(display, ink_for(display, (InkUse)call->variant));
    Texture texture = pattern_texture(display, (unsigned)call->values[AFTER_RECT], brush);
    canvas_fill_texture(&display->canvas, call_rect(display, call, 0), &texture);
}

// The variant is the frame. That a TFT's outline has the pattern's foreground is inferred.
static void draw_box(Display *display, const Call *call)
{
    Rect rect = call_rect(display, call, 0);
    Brush brush = ink_brush(display, ink_for(display, INK_PATTERNS));
    Texture texture = pattern_texture(display, (unsigned)call->values[AFTER_RECT], brush);
    frame_paint(&display->canvas, rect, call->variant, FRAME_INSIDE, &texture);
    frame_paint_solid(&display->canvas, rect, call->variant, FRAME_EDGE, brush.fore);
}

static void draw_rounded_outline(Display *display, const Call *call)
{
    frame_paint_solid(&display->canvas, call_rect(display, call, 0), FRAME_ROUNDED, FRAME_EDGE,
                      ink_brush(display, ink_for(display, INK_LINES)).fore);
}

static void draw_frame(Display *display, const Call *call)
{
    Rect rect = call_rect(display, call, 0);
    int frame = call->values[AFTER_RECT];
    check_frame_is_known(display, frame);
    if (call->variant == MODE_REPLACE)
        frame_paint_solid(&display->canvas, rect, frame, FRAME_WHOLE, PAINT_CLEAR);
    frame_draw(&display->canvas, rect, frame);
}

static void choose_border(Display *display, const Call *call)
{
    display->firmware.lines.border = (unsigned)call->values[0];
    display->firmware.lines.border_angle = call->values[1];
}

static void draw_border_box(Display *display, const Call *call)
{
    const Lines *lines = &display->firmware.lines;
    draw_border(display, call_rect(display, call, 0), lines->border, lines->border_angle,
                ink_for(display, INK_BORDERS)->colors, false);
}

// clang-format off
const Action area_actions[] = {
    {"DL", ON_ALL,       FILL_BACKGROUND,   fill_screen},
    {"DS", ON_ALL,       FILL_FOREGROUND,   fill_screen},
    {"DI", ON_ALL,       FILL_INVERSE,      fill_screen},
    {"DF", ON_TFT,       FILL_LAST_OPERAND, fill_screen},
    {"RL", ON_ALL,       FILL_BACKGROUND,   fill_area},
    {"RS", ON_ALL,       FILL_FOREGROUND,   fill_area},
    {"RI", ON_ALL,       FILL_INVERSE,      fill_area},
    {"RF", ON_TFT,       FILL_LAST_OPERAND, fill_area},
    {"RC", ON_TFT,       0,                 copy_area},
    {"RM", ON_EDIP,      INK_PATTERNS,      fill_with_pattern},
    {"RM", ON_KIT,       INK_LINES,         fill_with_pattern},
    {"RO", ON_ALL,       FRAME_SQUARE,      draw_box},
    {"RJ", ON_KIT,       FRAME_ROUNDED,     draw_box},
    {"RN", ON_KIT,       0,                 draw_rounded_outline},
    {"RR", ON_MONO_EDIP, MODE_SET,          draw_frame},
    {"RT", ON_MONO_EDIP, MODE_REPLACE,      draw_frame},
    {"RE", ON_TFT,       0,                 choose_border},
    {"RR", ON_TFT,       0,                 draw_border_box},
    {"", 0, 0, NULL},
};
// clang-format on
