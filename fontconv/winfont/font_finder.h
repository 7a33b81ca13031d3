// Finds the file for a font family: in the project's folders first, so that a product builds the
// same on every machine, then among the system's fonts. Safe on several threads.
#pragma once

#include "fontconv/winfont/character_map.h"

// Remembers the font files of the project's folders, and of the system once one is needed.
typedef struct FontFinder FontFinder;
// Cheap: it looks at nothing until a WinFont asks. The folders are copied.
FontFinder *font_finder_create(const char *const *folders, size_t folder_count);
void font_finder_destroy(FontFinder *finder);

typedef struct {
    const char *family;
    bool bold, italic;
    int height;                     // chooses among the files of a bitmap family
    const CharacterMap *characters; // chooses among stand-ins
    bool needs_outlines;
} FontQuery;

typedef enum { MATCH_EXACT, MATCH_SAME_METRICS, MATCH_OTHER } FontMatch;

typedef struct {
    char *path; // the caller frees it
    long face_index;
    FontMatch match;
    const char *stand_in; // the family, for MATCH_SAME_METRICS
} FoundFont;

// If the family is not in the project, warns of font files there that cannot be read.
bool font_finder_find(FontFinder *finder, const FontQuery *query, FoundFont *found,
                      StringList *warnings, Error *error);
