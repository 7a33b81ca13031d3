// The kinds of object that a display stores.
#pragma once

#include <stdbool.h>

typedef enum {
    OBJECT_FONT,
    OBJECT_PATTERN,
    OBJECT_BORDER,
    OBJECT_BUTTON,
    OBJECT_PICTURE,
    OBJECT_ANIMATION,
    OBJECT_INSTRUMENT,
    OBJECT_STRING,
    OBJECT_MACRO,
    OBJECT_TOUCH_MACRO,
    OBJECT_MENU_MACRO,
    OBJECT_PORT_MACRO,
    OBJECT_BIT_MACRO,
    OBJECT_MATRIX_MACRO,
    OBJECT_ANALOG_MACRO,
    OBJECT_PROCESS_MACRO,
    // The system macros: there is one of each, kept as number 0 on page 0.
    OBJECT_POWER_ON_MACRO,
    OBJECT_RESET_MACRO,
    OBJECT_WATCHDOG_MACRO,
    OBJECT_BROWN_OUT_MACRO,
    OBJECT_WAKEUP_PIN_MACRO,
    OBJECT_WAKEUP_TOUCH_MACRO,
    OBJECT_WAKEUP_I2C_MACRO,
    OBJECT_KIND_COUNT,
} ObjectKind;

enum { PAGE_COUNT = 16, OBJECT_NUMBER_COUNT = 256 };

typedef struct {
    const char *directive; // "TouchMacro"
    const char *name;      // "touch macro", for messages
    const char *key;       // "touch_macro", for JSON, maps and layout files
} ObjectKindNames;

const ObjectKindNames *object_kind(ObjectKind kind);

static inline bool object_is_macro(ObjectKind kind)
{
    return kind >= OBJECT_MACRO;
}

static inline bool object_is_system_macro(ObjectKind kind)
{
    return kind >= OBJECT_POWER_ON_MACRO;
}

typedef struct {
    char text[48];
} ObjectLabel;

// "touch macro 7", "picture 3[1]" or "power-on macro".
ObjectLabel object_label(ObjectKind kind, unsigned number, unsigned page);
