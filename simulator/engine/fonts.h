// The fonts in use, each checked or converted once.
#pragma once

#include "fontconv/stored_font.h"
#include "simulator/display.h"
#include "simulator/drawing/sprite.h"

typedef struct {
    const void *source; // its bytes in the memory, or its name in library/
    bool is_usable;
    StoredFont stored;
    Bytes converted;
} OpenFont;

typedef ARRAY_OF(OpenFont *) Fonts;

// Never NULL. What is missing is reported, and replaced by a font of library/.
NEVER_NULL const StoredFont *font_numbered(Display *display, unsigned number);
// The firmware's own font, 8 dots wide and 8 or 16 high.
NEVER_NULL const StoredFont *font_of_firmware(Display *display, int height);
// False if the font lacks the code. Call sprite_free() after a success.
bool font_glyph(Display *display, const StoredFont *font, uint8_t code, Sprite *glyph);
void fonts_forget(Fonts *fonts);
