#include <string.h>

#include "simulator/engine/areas.h"
#include "simulator/engine/state.h"

enum { TFT_FIRST_FONT = 5, KIT_SOLID_PATTERN = 1, LONGEST_EXPANSION = 16 * 1024 };
// In a row's variant: the first operand chooses between the two analogue channels.
enum { BY_CHANNEL = LETTERING_COUNT };

void texts_reset(Display *display)
{
    Texts *texts = &display->firmware.texts;
    unsigned font = display_is(display, ON_TFT)   ? TFT_FIRST_FONT
                    : display_is(display, ON_KIT) ? KIT_FIRST_FONT
                                                  : 0;
    for (size_t i = 0; i < LETTERING_COUNT; i++)
        texts->letterings[i] = (Lettering){.font = font, .style = {.zoom_x = 1, .zoom_y = 1}};
    texts->kit_pattern = KIT_SOLID_PATTERN;
}

const Lettering *lettering_for(const Display *display, LetteringUse use)
{
    return &display->firmware.texts.letterings[use];
}

// Every byte after the code is a string's number (documented).
void text_expand(Display *display, ByteView text, Bytes *expanded)
{
    uint8_t code = display->firmware.texts.string_code;
    size_t plain = 0;
    while (plain < text.size && (!code || text.data[plain] != code))
        plain++;
    expanded->size = 0;
    bytes_append(expanded, text.data, plain);
    for (size_t i = plain + 1; i < text.size && expanded->size < LONGEST_EXPANSION; i++) {
        ByteView string;
        if (storage_need(display, OBJECT_STRING, text.data[i], &string))
            bytes_append(
                expanded, string.data,
                strnlen((const char *)string.data, MIN_OF(string.size, LONGEST_EXPANSION)));
    }
}

TextBlock text_block(Display *display, const Lettering *lettering, const Ink *ink, ByteView text)
{
    return typeset(display, font_numbered(display, lettering->font), &lettering->style, ink, text);
}

// A right-justified line ends on the anchor's column (inferred).
Rect text_write_at(Display *display, const TextBlock *block, Point anchor, int angle, Align align)
{
    Transform transform = {anchor, angle};
    TextSize size = block->size;
    int room = align == ALIGN_END;
    typeset_draw(display, block, transform, rect_at(0, 0, room, size.height), align, ALIGN_START);
    return transform_rect(transform,
                          rect_at(aligned(align, 0, room, size.width), 0, size.width, size.height));
}

static void write_turned(Display *display, const Call *call, int angle)
{
    Bytes text = {0};
    text_expand(display, call->rest, &text);
    TextBlock block = text_block(display, lettering_for(display, LETTERING_TEXT),
                                 ink_for(display, INK_TEXT), bytes_view(&text));
    Texture texture;
    if (display_is(display, ON_KIT)) {
        texture = pattern_texture(display, (unsigned)display->firmware.texts.kit_pattern,
                                  ink_brush(display, &block.ink));
        block.texture = &texture;
    }
    text_write_at(display, &block, call_point(call, 0), angle, (Align)call->variant);
    bytes_free(&text);
}

static void write_text(Display *display, const Call *call)
{
    write_turned(display, call, lettering_for(display, LETTERING_TEXT)->angle);
}

// The KIT160-6's data sheet puts the first line at the right, so its text runs downwards.
static void write_downwards(Display *display, const Call *call)
{
    write_turned(display, call, CLOCKWISE);
}

static void write_in_area(Display *display, const Call *call)
{
    const Lettering *lettering = lettering_for(display, LETTERING_TEXT);
    Rect area = call_rect(display, call, 0);
    int place = call->values[4] - 1;
    Bytes text = {0};
    text_expand(display, call->rest, &text);
    TextBlock block = text_block(display, lettering, ink_for(display, INK_TEXT), bytes_view(&text));
    canvas_fill(&display->canvas, area, ink_brush(display, &block.ink).back);
    typeset_draw(display, &block, transform_into(area, lettering->angle),
                 rect_upright(area, lettering->angle), (Align)(place % 3), (Align)(place / 3));
    bytes_free(&text);
}

static Lettering *lettering_of(Display *display, const Call *call)
{
    int use =
        call->variant == BY_CHANNEL ? LETTERING_ANALOG_1 + call->values[0] - 1 : call->variant;
    return &display->firmware.texts.letterings[use];
}

// The settings are the last operands, whether a channel precedes them or not.
static int from_end(const Call *call, size_t place)
{
    return call->values[call->value_count - place];
}

static void set_font(Display *display, const Call *call)
{
    lettering_of(display, call)->font = (unsigned)from_end(call, 1);
}

static void set_zoom(Display *display, const Call *call)
{
    lettering_of(display, call)->style.zoom_x = from_end(call, 2);
    lettering_of(display, call)->style.zoom_y = from_end(call, 1);
}

static void set_font_and_zoom(Display *display, const Call *call)
{
    lettering_of(display, call)->font = (unsigned)call->values[0];
    set_zoom(display, call);
}

static void set_spacing(Display *display, const Call *call)
{
    TextStyle *style = &lettering_of(display, call)->style;
    style->extra_width = call->value_count > 1 ? from_end(call, 2) : 0;
    style->extra_height = from_end(call, 1);
}

static void set_angle(Display *display, const Call *call)
{
    lettering_of(display, call)->angle = from_end(call, 1);
}

static void set_space_width(Display *display, const Call *call)
{
    lettering_of(display, call)->style.space_width = call->values[0];
}

static void set_string_code(Display *display, const Call *call)
{
    display->firmware.texts.string_code = (uint8_t)call->values[0];
}

size_t user_glyph_size(Display *display)
{
    const StoredFont *font = font_numbered(display, lettering_for(display, LETTERING_TEXT)->font);
    return user_glyph_bytes(font);
}

static void define_glyph(Display *display, const Call *call)
{
    size_t start = (size_t)(call->values[0] - 1) * call->rest.size;
    if (start + call->rest.size > USER_GLYPH_BYTES)
        report(display, REPORT_MISTAKE,
               "character %d of this font lies beyond the %d bytes of room", call->values[0],
               USER_GLYPH_BYTES);
    else
        memcpy(display->firmware.texts.user_glyphs + start, call->rest.data, call->rest.size);
}

// clang-format off
const Action text_actions[] = {
    {"ZL", ON_ALL,       ALIGN_START,                   write_text},
    {"ZC", ON_EDIP,      ALIGN_MIDDLE,                  write_text},
    {"ZZ", ON_KIT,       ALIGN_MIDDLE,                  write_text},
    {"ZR", ON_ALL,       ALIGN_END,                     write_text},
    {"ZO", ON_KIT,       ALIGN_START,                   write_downwards},
    {"ZM", ON_KIT,       ALIGN_MIDDLE,                  write_downwards},
    {"ZU", ON_KIT,       ALIGN_END,                     write_downwards},
    {"ZB", ON_TFT,       0,                             write_in_area},
    {"ZF", ON_EDIP,      LETTERING_TEXT,                set_font},
    {"AF", ON_EDIP,      LETTERING_LABELS,              set_font},
    {"NF", ON_MONO_EDIP, LETTERING_MENUS,               set_font},
    {"BF", ON_TFT,       LETTERING_BAR_READOUTS,        set_font},
    {"IF", ON_TFT,       LETTERING_INSTRUMENT_READOUTS, set_font},
    {"VF", ON_TFT,       BY_CHANNEL,                    set_font},
    {"F",  ON_KIT,       LETTERING_TEXT,                set_font_and_zoom},
    {"ZZ", ON_EDIP,      LETTERING_TEXT,                set_zoom},
    {"AZ", ON_EDIP,      LETTERING_LABELS,              set_zoom},
    {"NZ", ON_MONO_EDIP, LETTERING_MENUS,               set_zoom},
    {"BZ", ON_TFT,       LETTERING_BAR_READOUTS,        set_zoom},
    {"IZ", ON_TFT,       LETTERING_INSTRUMENT_READOUTS, set_zoom},
    {"VZ", ON_TFT,       BY_CHANNEL,                    set_zoom},
    {"ZY", ON_EDIP,      LETTERING_TEXT,                set_spacing},
    {"AY", ON_EDIP,      LETTERING_LABELS,              set_spacing},
    {"NY", ON_MONO_EDIP, LETTERING_MENUS,               set_spacing},
    {"BY", ON_TFT,       LETTERING_BAR_READOUTS,        set_spacing},
    {"IY", ON_TFT,       LETTERING_INSTRUMENT_READOUTS, set_spacing},
    {"VY", ON_TFT,       BY_CHANNEL,                    set_spacing},
    {"ZW", ON_EDIP,      LETTERING_TEXT,                set_angle},
    {"AW", ON_EDIP,      LETTERING_LABELS,              set_angle},
    {"NW", ON_MONO_EDIP, LETTERING_MENUS,               set_angle},
    {"BW", ON_TFT,       LETTERING_BAR_READOUTS,        set_angle},
    {"IW", ON_TFT,       LETTERING_INSTRUMENT_READOUTS, set_angle},
    {"VW", ON_TFT,       BY_CHANNEL,                    set_angle},
    {"ZJ", ON_EDIP,      LETTERING_TEXT,                set_space_width},
    {"ST", ON_TFT,       0,                             set_string_code},
    {"E",  ON_KIT,       0,                             define_glyph},
    {"", 0, 0, NULL},
};
// clang-format on
