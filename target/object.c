#include "target/object.h"

#include <stdio.h>

static const ObjectKindNames names[OBJECT_KIND_COUNT] = {
    [OBJECT_FONT] = {"Font", "font", "font"},
    [OBJECT_PATTERN] = {"Pattern", "pattern", "pattern"},
    [OBJECT_BORDER] = {"Border", "border", "border"},
    [OBJECT_BUTTON] = {"Button", "button", "button"},
    [OBJECT_PICTURE] = {"Picture", "picture", "picture"},
    [OBJECT_ANIMATION] = {"Animation", "animation", "animation"},
    [OBJECT_INSTRUMENT] = {"Instrument", "instrument", "instrument"},
    [OBJECT_STRING] = {"String", "string", "string"},
    [OBJECT_MACRO] = {"Macro", "macro", "macro"},
    [OBJECT_TOUCH_MACRO] = {"TouchMacro", "touch macro", "touch_macro"},
    [OBJECT_MENU_MACRO] = {"MenuMacro", "menu macro", "menu_macro"},
    [OBJECT_PORT_MACRO] = {"PortMacro", "port macro", "port_macro"},
    [OBJECT_BIT_MACRO] = {"BitMacro", "bit macro", "bit_macro"},
    [OBJECT_MATRIX_MACRO] = {"MatrixMacro", "matrix macro", "matrix_macro"},
    [OBJECT_ANALOG_MACRO] = {"AnalogMacro", "analogue macro", "analog_macro"},
    [OBJECT_PROCESS_MACRO] = {"ProcessMacro", "process macro", "process_macro"},
    [OBJECT_POWER_ON_MACRO] = {"PowerOnMacro", "power-on macro", "power_on_macro"},
    [OBJECT_RESET_MACRO] = {"ResetMacro", "reset macro", "reset_macro"},
    [OBJECT_WATCHDOG_MACRO] = {"WatchdogMacro", "watchdog macro", "watchdog_macro"},
    [OBJECT_BROWN_OUT_MACRO] = {"BrownOutMacro", "brown-out macro", "brown_out_macro"},
    [OBJECT_WAKEUP_PIN_MACRO] = {"WakeupPinMacro", "pin wake-up macro", "wakeup_pin_macro"},
    [OBJECT_WAKEUP_TOUCH_MACRO] = {"WakeupTouchMacro", "touch wake-up macro", "wakeup_touch_macro"},
    [OBJECT_WAKEUP_I2C_MACRO] = {"WakeupI2CMacro", "I2C wake-up macro", "wakeup_i2c_macro"},
};

const ObjectKindNames *object_kind(ObjectKind kind)
{
    return &names[kind];
}

ObjectLabel object_label(ObjectKind kind, unsigned number, unsigned page)
{
    ObjectLabel label;
    if (object_is_system_macro(kind))
        snprintf(label.text, sizeof label.text, "%s", names[kind].name);
    else if (page)
        snprintf(label.text, sizeof label.text, "%s %u[%u]", names[kind].name, number, page);
    else
        snprintf(label.text, sizeof label.text, "%s %u", names[kind].name, number);
    return label;
}
