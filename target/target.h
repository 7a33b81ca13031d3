// What each display is. A new display is one row in target.c.
#pragma once

#include <stddef.h>

#include "target/layout.h"

// Displays of one family share their commands. The values are bits, so that they form sets.
typedef enum {
    FAMILY_EDIP240 = 1,
    FAMILY_EDIP128 = 2, // and the eDIP160-7
    FAMILY_TFT = 4,
    FAMILY_KIT = 8,
} Family;

typedef struct {
    const char *name;
    Family family;
    uint16_t width, height;
    uint32_t memory_size;          // as delivered; on a TFT, system memory and data flash together
    uint32_t expanded_memory_size; // with the second EEPROM; otherwise the same
    uint8_t title_length;          // a longer title is cut off
    uint8_t packet_size;           // most data bytes in a small-protocol packet; 0: no protocol
    uint32_t min_baud, max_baud;
    const Layout *layout;
} Target;

extern const Target targets[];
extern const size_t target_count;

// Ignores letter case, hyphens, spaces and a leading "EA". NULL if there is no such display.
const Target *target_named(const char *name);
// "eDIP240-7, eDIP128-6, ..." for the displays of a set of families. Free it.
char *target_names(unsigned families);
#define ALL_FAMILIES (FAMILY_EDIP240 | FAMILY_EDIP128 | FAMILY_TFT | FAMILY_KIT)

static inline bool target_is_color(const Target *target)
{
    return target->family == FAMILY_TFT;
}

// Bytes in one coordinate of a command.
static inline size_t target_coordinate_size(const Target *target)
{
    return target_is_color(target) ? 2 : 1;
}

static inline const char *target_extension(const Target *target)
{
    return target->layout->form == FORM_EEPROM ? ".eep" : ".df";
}
