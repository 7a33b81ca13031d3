// Finds all the screens of a project: it tries every macro, on every page that is in use.
#pragma once

#include "simulator/preview/sheet.h"
#include "simulator/preview/steps.h"

typedef struct {
    const Script *script; // brings the display to the state that each macro starts from
    size_t most_screens;
    // The constant that names a macro, or NULL.
    const char *(*name_of)(void *context, ObjectKind kind, unsigned number);
    // Gets each display once its macro has run, to take the reports.
    void (*tried)(void *context, Display *display);
    void *context;
} Survey;

// Adds each screen that the sheet lacks. False if it had to stop before the last macro.
bool survey_screens(const Survey *survey, Sheet *sheet);
