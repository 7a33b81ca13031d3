#include "simulator/preview/survey.h"

#include <stdio.h>

// In dots painted: as much as 20 macros that never end.
#define MOST_WORK 20000000000U

// Making a display and comparing its screen, for each dot of the screen and byte of the memory.
enum { WORK_OF_SETTING_UP = 4 };

static void write_label(const Survey *survey, const Object *macro, unsigned page, char *label,
                        size_t size)
{
    const char *name = survey->name_of(survey->context, macro->kind, macro->number);
    snprintf(label, size, "%s %s", object_label(macro->kind, macro->number, page).text,
             name ? name : "");
}

// Returns the work that it took.
static uint64_t try_macro(const Survey *survey, const Object *macro, unsigned page, Sheet *sheet)
{
    const Script *script = survey->script;
    Display *display = script_power_on(script);
    Error ignored; // the script has run once before
    for (size_t i = 0; i < script->steps.count; i++)
        script_run_step(script, &script->steps.items[i], display, &ignored);
    display_select_page(display, page);
    Step step = {.kind = STEP_MACRO, .macro_kind = macro->kind, .number = macro->number};
    script_run_step(script, &step, display, &ignored);
    Screen screen = display_screen(display);
    if (!sheet_has(sheet, &screen)) {
        char label[sizeof sheet->panels.items->label];
        write_label(survey, macro, page, label, sizeof label);
        sheet_add(sheet, &screen, label);
    }
    survey->tried(survey->context, display);
    uint64_t work =
        display_work_done(display) +
        (script->image->memory.size + (size_t)(screen.width * screen.height)) * WORK_OF_SETTING_UP;
    display_destroy(display);
    return work;
}

static int by_kind_and_number(const void *a, const void *b)
{
    const Object *first = a, *second = b;
    if (first->kind != second->kind)
        return first->kind < second->kind ? -1 : 1;
    return first->number - second->number;
}

typedef ARRAY_OF(Object) Objects;

// The macros that can run while this page is chosen. False if nothing is stored on the page.
static bool list_macros(const Image *image, unsigned page, Objects *macros)
{
    bool is_listed[OBJECT_KIND_COUNT][OBJECT_NUMBER_COUNT] = {0};
    bool is_in_use = false;
    macros->count = 0;
    for (size_t i = 0; i < image->objects.count; i++) {
        const Object *object = &image->objects.items[i];
        is_in_use |= object->page == page;
        if (!object_is_macro(object->kind) || (object->page && object->page != page) ||
            is_listed[object->kind][object->number])
            continue;
        is_listed[object->kind][object->number] = true;
        ARRAY_PUSH(*macros, *object);
    }
    if (macros->count)
        qsort(macros->items, macros->count, sizeof *macros->items, by_kind_and_number);
    return is_in_use;
}

bool survey_screens(const Survey *survey, Sheet *sheet)
{
    Objects macros = {0};
    uint64_t work = 0;
    bool is_complete = true;
    for (unsigned page = 0; page < PAGE_COUNT && is_complete; page++) {
        if (!list_macros(survey->script->image, page, &macros))
            continue;
        for (size_t i = 0; i < macros.count && is_complete; i++) {
            is_complete = work < MOST_WORK && sheet->panels.count < survey->most_screens;
            if (is_complete)
                work += try_macro(survey, &macros.items[i], page, sheet);
        }
    }
    free(macros.items);
    return is_complete;
}
