// The commands whose effect neither a picture nor an answer can have. Each is reported by name.
#include "simulator/engine/state.h"

enum { BACKLIGHT, BUZZER, CONTRAST, CALIBRATION, SHIFT_REGISTERS };

static void report_unshown(Display *display, const Call *call)
{
    static const char subjects[][32] = {
        [BACKLIGHT] = "the backlight",
        [BUZZER] = "the buzzer",
        [CONTRAST] = "the contrast",
        [CALIBRATION] = "calibration",
        [SHIFT_REGISTERS] = "the port expansion",
    };
    report(display, REPORT_NOT_SHOWN, "%s is not simulated", subjects[call->variant]);
}

// clang-format off
const Action unshown_actions[] = {
    {"YH", ON_EDIP, BACKLIGHT,       report_unshown},
    {"YL", ON_ALL,  BACKLIGHT,       report_unshown},
    {"YZ", ON_EDIP, BACKLIGHT,       report_unshown},
    {"Y@", ON_EDIP, BACKLIGHT,       report_unshown},
    {"YN", ON_TFT,  BACKLIGHT,       report_unshown},
    {"YP", ON_TFT,  BACKLIGHT,       report_unshown},
    {"YB", ON_TFT,  BACKLIGHT,       report_unshown},
    {"Y+", ON_TFT,  BACKLIGHT,       report_unshown},
    {"YS", ON_EDIP, BUZZER,          report_unshown},
    {"AS", ON_EDIP, BUZZER,          report_unshown},
    {"J",  ON_KIT,  BUZZER,          report_unshown},
    {"TS", ON_KIT,  BUZZER,          report_unshown},
    {"DK", ON_128,  CONTRAST,        report_unshown},
    {"A@", ON_EDIP, CALIBRATION,     report_unshown},
    {"V@", ON_TFT,  CALIBRATION,     report_unshown},
    {"YE", ON_EDIP, SHIFT_REGISTERS, report_unshown},
    {"", 0, 0, NULL},
};
// clang-format on
