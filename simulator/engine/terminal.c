#include "simulator/engine/state.h"

enum { CELL_SIDE = 8, KIT_FIRST_CELL_WIDTH = 6 };
enum { SHOW_VERSION = 1, SHOW_TITLE = 2, SHOW_INTERFACE = 4, SHOW_CHECKSUM = 8 };

void terminal_fill_screen(Display *display)
{
    Terminal *terminal = &display->firmware.terminal;
    terminal->corner = terminal->cursor = (Point){0, 0};
    terminal->columns = MAX_OF(1, rect_width(display->canvas.bounds) / terminal->cell_width);
    terminal->lines = MAX_OF(1, rect_height(display->canvas.bounds) / terminal->cell_height);
}

void terminal_reset(Display *display)
{
    display->firmware.terminal = (Terminal){
        .is_on = true,
        .has_cursor = true,
        .cell_width = display_is(display, ON_KIT) ? KIT_FIRST_CELL_WIDTH : CELL_SIDE,
        .cell_height = display_is(display, ON_TFT) ? 2 * CELL_SIDE : CELL_SIDE,
        .kit_font = KIT_FIRST_FONT,
    };
    terminal_fill_screen(display);
}

static Rect cells(const Terminal *terminal, int column, int line, int columns, int lines)
{
    return rect_at(terminal->corner.x + column * terminal->cell_width,
                   terminal->corner.y + line * terminal->cell_height,
                   columns * terminal->cell_width, lines * terminal->cell_height);
}

Rect terminal_cursor(const Display *display)
{
    const Terminal *terminal = &display->firmware.terminal;
    if (!terminal->is_on || !terminal->has_cursor)
        return EMPTY_RECT;
    return cells(terminal, MIN_OF(terminal->cursor.x, terminal->columns - 1), terminal->cursor.y, 1,
                 1);
}

static Brush terminal_brush(Display *display)
{
    if (display_is(display, ON_MONO_EDIP))
        return (Brush){{LAYER_TERMINAL, LAYER_TERMINAL}, {LAYER_TERMINAL, 0}};
    return ink_brush(display, ink_for(display, INK_TERMINAL));
}

static void clear_window(Display *display)
{
    Terminal *terminal = &display->firmware.terminal;
    Rect window = display_is(display, ON_TFT)
                      ? cells(terminal, 0, 0, terminal->columns, terminal->lines)
                      : display->canvas.bounds;
    canvas_fill(&display->canvas, window, terminal_brush(display).back);
    terminal->cursor = (Point){0, 0};
}

// The KIT160-6 goes on in the first line; the others scroll.
static void line_feed(Display *display)
{
    Terminal *terminal = &display->firmware.terminal;
    int last = terminal->lines - 1;
    if (terminal->cursor.y < last || display_is(display, ON_KIT)) {
        terminal->cursor.y = (terminal->cursor.y + 1) % terminal->lines;
        return;
    }
    canvas_copy(&display->canvas, cells(terminal, 0, 1, terminal->columns, last), terminal->corner,
                display_is(display, ON_TFT) ? UINT16_MAX : LAYER_TERMINAL);
    canvas_fill(&display->canvas, cells(terminal, 0, last, terminal->columns, 1),
                terminal_brush(display).back);
}

// The line breaks when the next character comes, so a full last line does not scroll (inferred).
static void put_character(Display *display, uint8_t code)
{
    Terminal *terminal = &display->firmware.terminal;
    if (terminal->cursor.x >= terminal->columns) {
        terminal->cursor.x = 0;
        line_feed(display);
    }
    TextBlock block = {.font = display_is(display, ON_KIT)
                                   ? font_numbered(display, terminal->kit_font)
                                   : font_of_firmware(display, terminal->cell_height),
                       .style = {.zoom_x = 1, .zoom_y = 1}};
    Rect cell = cells(terminal, terminal->cursor.x++, terminal->cursor.y, 1, 1);
    Brush brush = terminal_brush(display);
    canvas_fill(&display->canvas, cell, brush.back);
    typeset_character(display, &block, transform_into(cell, 0), brush, code);
}

void terminal_write(Display *display, ByteView text)
{
    Terminal *terminal = &display->firmware.terminal;
    for (size_t i = 0; terminal->is_on && i < text.size; i++) {
        uint8_t code = text.data[i];
        if (code == '\f')
            clear_window(display);
        else if (code == '\r')
            terminal->cursor.x = 0;
        else if (code == '\n')
            line_feed(display);
        else if (code >= ' ' || (display_is(display, ON_KIT) && code && code <= LAST_USER_GLYPH))
            put_character(display, code);
    }
}

static void set_on(Display *display, const Call *call)
{
    display->firmware.terminal.is_on = call->variant;
}

static void show_cursor(Display *display, const Call *call)
{
    display->firmware.terminal.has_cursor = call->values[0];
    display->firmware.glass.flashing_area = EMPTY_RECT;
}

static void place_cursor(Terminal *terminal, Point cell)
{
    terminal->cursor = rect_nearest(rect_at(0, 0, terminal->columns, terminal->lines), cell);
}

static void move_cursor(Display *display, const Call *call)
{
    place_cursor(&display->firmware.terminal, (Point){call->values[0] - 1, call->values[1] - 1});
}

static void save_or_restore_cursor(Display *display, const Call *call)
{
    Terminal *terminal = &display->firmware.terminal;
    if (call->variant)
        terminal->saved_cursor = terminal->cursor;
    else
        place_cursor(terminal, terminal->saved_cursor);
}

// The new window is cleared (seen in the manual's keypad example).
static void define_window(Display *display, const Call *call)
{
    Terminal *terminal = &display->firmware.terminal;
    terminal->cell_height = call->values[0] * CELL_SIDE;
    terminal_fill_screen(display);
    Point first = {MIN_OF(call->values[1], terminal->columns) - 1,
                   MIN_OF(call->values[2], terminal->lines) - 1};
    terminal->corner = rect_corner(cells(terminal, first.x, first.y, 1, 1));
    terminal->columns = MIN_OF(call->values[3], terminal->columns - first.x);
    terminal->lines = MIN_OF(call->values[4], terminal->lines - first.y);
    if (terminal->is_on)
        clear_window(display);
}

static void choose_font(Display *display, const Call *call)
{
    Terminal *terminal = &display->firmware.terminal;
    Point cursor = terminal->cursor;
    terminal->kit_font = (unsigned)call->values[0];
    const StoredFont *font = font_numbered(display, terminal->kit_font);
    terminal->cell_width = MAX_OF(1, font->max_width);
    terminal->cell_height = MAX_OF(1, font->height);
    terminal_fill_screen(display);
    place_cursor(terminal, cursor);
}

// The decoder leaves the text in the stream, from where it reaches the terminal like any other.
static void begin_text(Display *display, const Call *call)
{
    (void)display;
    (void)call;
}

static void show_facts(Display *display, const Call *call)
{
    Bytes text = {0};
    const char *line_end = call->variant & SHOW_CHECKSUM ? "\r\n" : "";
    if (call->variant & SHOW_CHECKSUM) {
        terminal_reset(display);
        clear_window(display);
    }
    if (call->variant & SHOW_VERSION) {
        put_version(display, &text);
        bytes_put_text(&text, line_end);
    }
    if (call->variant & SHOW_TITLE) {
        ByteView title = storage_title(display);
        bytes_append(&text, title.data, title.size);
        bytes_put_text(&text, line_end);
    }
    if (call->variant & SHOW_INTERFACE)
        bytes_put_text(&text, "virtual display");
    if (call->variant & SHOW_CHECKSUM)
        bytes_format(&text, "CRC $%04X\r\n", storage_check(display).crc);
    terminal_write(display, bytes_view(&text));
    bytes_free(&text);
}

// clang-format off
const Action terminal_actions[] = {
    {"TA", ON_EDIP, false,          set_on},
    {"TE", ON_EDIP, true,           set_on},
    {"TC", ON_EDIP, 0,              show_cursor},
    {"QC", ON_KIT,  0,              show_cursor},
    {"TP", ON_EDIP, 0,              move_cursor},
    {"O",  ON_KIT,  0,              move_cursor},
    {"TS", ON_EDIP, true,           save_or_restore_cursor},
    {"TR", ON_EDIP, false,          save_or_restore_cursor},
    {"TW", ON_TFT,  0,              define_window},
    {"FT", ON_KIT,  0,              choose_font},
    {"ZT", ON_EDIP, 0,              begin_text},
    {"TV", ON_EDIP, SHOW_VERSION,   show_facts},
    {"TJ", ON_EDIP, SHOW_TITLE,     show_facts},
    {"TQ", ON_TFT,  SHOW_INTERFACE, show_facts},
    {"TI", ON_EDIP, SHOW_VERSION | SHOW_TITLE | SHOW_CHECKSUM, show_facts},
    {"", 0, 0, NULL},
};
// clang-format on
