#include "target/target.h"

#include <ctype.h>
#include <strings.h>

#include "support/bytes.h"

enum { KB = 1024, TFT_MEMORY = FLASH_START + 4096 * KB };

// From the data sheets. Those of the eDIP160-7 and the larger TFTs were not at hand: they take the
// figures of the eDIP128-6 and the eDIPTFT32-A. The KIT160-6's gives no memory size, so it gets
// all that its borrowed layout can address.
// clang-format off
const Target targets[] = {
    {"eDIP240-7",   FAMILY_EDIP240, 240, 128, 32 * KB,    64 * KB,    30, 64,  1200, 115200, &layout_edip240},
    {"eDIP128-6",   FAMILY_EDIP128, 128, 64,  64 * KB,    64 * KB,    32, 64,  2400, 230400, &layout_edip128},
    {"eDIP160-7",   FAMILY_EDIP128, 160, 104, 64 * KB,    64 * KB,    32, 64,  2400, 230400, &layout_edip160},
    {"eDIPTFT32-A", FAMILY_TFT,     320, 240, TFT_MEMORY, TFT_MEMORY, 32, 255, 2400, 230400, &layout_tft32},
    {"eDIPTFT43-A", FAMILY_TFT,     480, 272, TFT_MEMORY, TFT_MEMORY, 32, 255, 2400, 230400, &layout_tft43},
    {"eDIPTFT57-A", FAMILY_TFT,     640, 480, TFT_MEMORY, TFT_MEMORY, 32, 255, 2400, 230400, &layout_tft57},
    {"eDIPTFT70-A", FAMILY_TFT,     800, 480, TFT_MEMORY, TFT_MEMORY, 32, 255, 2400, 230400, &layout_tft70},
    {"KIT160-6",    FAMILY_KIT,     160, 80,  64 * KB,    64 * KB,    32, 0,   1200, 115200, &layout_kit160},
};
// clang-format on
const size_t target_count = COUNT_OF(targets);

static const char *skip_separators(const char *name)
{
    while (*name == '-' || *name == ' ' || *name == '_')
        name++;
    return name;
}

static bool same_name(const char *a, const char *b)
{
    for (;; a++, b++) {
        a = skip_separators(a);
        b = skip_separators(b);
        if (tolower((unsigned char)*a) != tolower((unsigned char)*b))
            return false;
        if (!*a)
            return true;
    }
}

const Target *target_named(const char *name)
{
    if (strncasecmp(name, "EA", 2) == 0)
        name += 2;
    for (size_t i = 0; i < target_count; i++) {
        if (same_name(name, targets[i].name))
            return &targets[i];
    }
    return NULL;
}

char *target_names(unsigned families)
{
    Bytes names = {0};
    for (size_t i = 0; i < target_count; i++) {
        if (targets[i].family & families)
            bytes_format(&names, "%s%s", names.size ? ", " : "", targets[i].name);
    }
    return bytes_text(&names);
}
