#include <string.h>

#include "simulator/engine/state.h"

// The eDIPTFT32-A's data sheets give both 40 and 60. The KIT160-6 has its fields instead.
enum { MOST_AREAS_OF_128 = 40, MOST_AREAS = 60, MOST_KIT_KEYS = 512, EVERY_CODE = 0 };

void touch_reset(Display *display)
{
    display->firmware.touch = (Touch){.look = {.frame = 1, .button = 1, .imaging = PLAIN_IMAGING},
                                      .query = TOUCH_ON,
                                      .value_sending = SEND_VALUE_ON_RELEASE,
                                      .inverts_keys = true,
                                      .opens_menus = true};
    if (display_is(display, ON_KIT))
        keys_preset_fields(display);
}

static void area_free(TouchArea *area)
{
    bytes_free(&area->key.label);
    bytes_free(&area->key.items);
}

void touch_free(Touch *touch)
{
    for (size_t i = 0; i < touch->areas.count; i++)
        area_free(&touch->areas.items[i]);
    free(touch->areas.items);
}

static void remove_area(Display *display, TouchArea *area, bool erases)
{
    Touch *touch = &display->firmware.touch;
    if (display->firmware.menu.key == area->serial)
        menu_free(&display->firmware.menu);
    if (erases)
        canvas_fill(&display->canvas, area->rect, background_paint(display));
    area_free(area);
    size_t later = --touch->areas.count - (size_t)(area - touch->areas.items);
    memmove(area, area + 1, later * sizeof *area);
}

// One that no finger could reach any more gives up its place: projects define keys again and again
// on one spot (seen).
void touch_add(Display *display, TouchArea *area)
{
    Touch *touch = &display->firmware.touch;
    for (size_t i = touch->areas.count; i-- > 0;) {
        TouchArea *older = &touch->areas.items[i];
        if (rect_covers(area->rect, older->rect) &&
            (display_is(display, ON_KIT) || rect_covers(older->rect, area->rect)))
            remove_area(display, older, false);
    }
    size_t most = display_is(display, ON_KIT)   ? MOST_KIT_KEYS
                  : display_is(display, ON_128) ? MOST_AREAS_OF_128
                                                : MOST_AREAS;
    if (touch->areas.count == most) {
        report(display, REPORT_MISTAKE, "the display has room for %zu touch areas only", most);
        area_free(area);
        return;
    }
    area->serial = ++touch->last_serial;
    ARRAY_PUSH(touch->areas, *area);
}

static bool is_key(const TouchArea *area)
{
    return area->kind <= AREA_MENU_KEY;
}

static KeySpot spot_of(const Display *display, Rect rect, int code)
{
    rect = transform_rect(display->canvas.orientation, rect_overlap(rect, display->canvas.bounds));
    return (KeySpot){(rect.left + rect.right) / 2, (rect.top + rect.bottom) / 2, code};
}

size_t display_list_keys(const Display *display, KeySpot *spots, size_t most)
{
    const Touch *touch = &display->firmware.touch;
    const Menu *menu = &display->firmware.menu;
    const TouchArea *menu_key = touch_area_named(display, menu->key);
    size_t count = 0;
    for (int item = 1; menu_key && item <= menu->item_count && count < most; item++)
        spots[count++] =
            spot_of(display, menu_item_rect(menu, item), menu_key->key.first_item_code + item - 1);
    for (size_t i = 0; !menu_key && i < touch->areas.count && count < most; i++) {
        const TouchArea *area = &touch->areas.items[i];
        if (is_key(area))
            spots[count++] =
                spot_of(display, area->rect, area->key.down_code << 8 | area->key.up_code);
    }
    return count;
}

static bool has_code(const TouchArea *area, int code)
{
    return is_key(area) && code && (area->key.down_code == code || area->key.up_code == code);
}

static void remove_with_code(Display *display, int code, bool erases)
{
    Touch *touch = &display->firmware.touch;
    for (size_t i = touch->areas.count; i-- > 0;)
        if (code == EVERY_CODE || has_code(&touch->areas.items[i], code))
            remove_area(display, &touch->areas.items[i], erases);
}

void touch_remove_all(Display *display)
{
    remove_with_code(display, EVERY_CODE, false);
}

void touch_remove_gauge(Display *display, AreaKind kind, int number)
{
    Touch *touch = &display->firmware.touch;
    for (size_t i = touch->areas.count; i-- > 0;)
        if (touch->areas.items[i].kind == kind && touch->areas.items[i].gauge == number)
            remove_area(display, &touch->areas.items[i], false);
}

TouchArea *touch_area_at(const Display *display, Point point)
{
    const Touch *touch = &display->firmware.touch;
    for (size_t i = touch->areas.count; i-- > 0;)
        if (rect_contains(touch->areas.items[i].rect, point))
            return &touch->areas.items[i];
    return NULL;
}

TouchArea *touch_area_named(const Display *display, uint64_t serial)
{
    const Touch *touch = &display->firmware.touch;
    for (size_t i = 0; i < touch->areas.count; i++)
        if (touch->areas.items[i].serial == serial)
            return &touch->areas.items[i];
    return NULL;
}

static TouchArea *need_key(Display *display, int code, bool is_switch)
{
    const Touch *touch = &display->firmware.touch;
    for (size_t i = touch->areas.count; i-- > 0;) {
        TouchArea *area = &touch->areas.items[i];
        if (has_code(area, code) && (!is_switch || area->kind == AREA_SWITCH))
            return area;
    }
    report(display, REPORT_MISTAKE, "no %s has the code %d", is_switch ? "switch" : "key", code);
    return NULL;
}

static void invert_key(Display *display, const Call *call)
{
    TouchArea *area = need_key(display, call->values[0], false);
    if (area)
        key_show(display, area, !area->key.looks_pressed);
}

static void set_switch(Display *display, const Call *call)
{
    TouchArea *area = need_key(display, call->values[0], true);
    if (area)
        switch_set(display, area, call->values[1]);
}

static void send_switch(Display *display, const Call *call)
{
    const TouchArea *area = need_key(display, call->values[0], true);
    if (area)
        send_two(display, 'X', call->values[0], area->key.is_on);
}

// That a group with no switch on gives 0 is inferred.
static void send_group(Display *display, const Call *call)
{
    const Touch *touch = &display->firmware.touch;
    int code = 0;
    for (size_t i = 0; i < touch->areas.count; i++) {
        const Key *key = &touch->areas.items[i].key;
        if (key->is_on && key->group == call->values[0])
            code = key->down_code;
    }
    send_two(display, 'G', call->values[0], code);
}

static void send_held_key(Display *display, const Call *call)
{
    (void)call;
    if (display->firmware.touch.query != TOUCH_OFF)
        send_one(display, 'A', display->firmware.touch.held_kit_code);
}

static void remove_by_code(Display *display, const Call *call)
{
    remove_with_code(display, call->values[0], call->values[1]);
}

static void remove_by_place(Display *display, const Call *call)
{
    TouchArea *area = touch_area_at(display, call_point(call, 0));
    if (area)
        remove_area(display, area, call->values[2]);
}

static void define_area(Display *display, const Call *call)
{
    touch_add(display, &(TouchArea){.kind = (AreaKind)call->variant,
                                    .rect = call_rect(display, call, 0),
                                    .pen_width = call->values[4],
                                    .pen_color = call->values[5]});
}

static void add_gauge(Display *display, const Call *call, Rect rect)
{
    AreaKind kind = (AreaKind)call->variant;
    touch_remove_gauge(display, kind, call->values[0]);
    touch_add(display, &(TouchArea){.kind = kind, .rect = rect, .gauge = call->values[0]});
}

static void define_bar_area(Display *display, const Call *call)
{
    const Bar *bar = bar_need(display, call->values[0]);
    if (bar)
        add_gauge(display, call, bar->rect);
}

static void define_instrument_area(Display *display, const Call *call)
{
    const Instrument *instrument = instrument_need(display, call->values[0]);
    if (instrument)
        add_gauge(display, call, instrument->place);
}

static void set_query(Display *display, const Call *call)
{
    display->firmware.touch.query = call->values[0];
}

static void set_inversion(Display *display, const Call *call)
{
    display->firmware.touch.inverts_keys = call->values[0];
}

static void set_value_sending(Display *display, const Call *call)
{
    display->firmware.touch.value_sending = call->values[0];
}

static void set_group(Display *display, const Call *call)
{
    display->firmware.touch.group = call->values[0];
}

// clang-format off
const Action touch_actions[] = {
    {"AL", ON_EDIP, 0,               remove_by_code},
    {"AV", ON_EDIP, 0,               remove_by_place},
    {"AN", ON_EDIP, 0,               invert_key},
    {"TM", ON_KIT,  0,               invert_key},
    {"AP", ON_EDIP, 0,               set_switch},
    {"AX", ON_EDIP, 0,               send_switch},
    {"AG", ON_EDIP, 0,               send_group},
    {"TW", ON_KIT,  0,               send_held_key},
    {"AD", ON_EDIP, AREA_DRAWING,    define_area},
    {"AH", ON_EDIP, AREA_FREE,       define_area},
    {"AB", ON_EDIP, AREA_BAR,        define_bar_area},
    {"A+", ON_TFT,  AREA_INSTRUMENT, define_instrument_area},
    {"AA", ON_EDIP, 0,               set_query},
    {"TA", ON_KIT,  0,               set_query},
    {"AI", ON_EDIP, 0,               set_inversion},
    {"TI", ON_KIT,  0,               set_inversion},
    {"AQ", ON_EDIP, 0,               set_value_sending},
    {"AR", ON_EDIP, 0,               set_group},
    {"", 0, 0, NULL},
};
// clang-format on
