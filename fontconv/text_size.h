// The size of a text in a stored font, as the display lays it out.
#pragma once

#include "fontconv/stored_font.h"
#include "target/target.h"

typedef struct {
    int zoom_x, zoom_y;
    // #ZY. On a TFT they are added to every character, once and unzoomed (inferred). A mono display
    // has only extra_height, which it puts between lines.
    int extra_width, extra_height;
    int space_width; // #ZJ
} TextStyle;

typedef struct {
    int width, height;
} TextSize;

typedef enum {
    TEXT_END,
    TEXT_CHARACTER,
    TEXT_NEW_LINE,      // '|'
    TEXT_FLASH,         // '~', which switches it on and off
    TEXT_FLASH_INVERSE, // '@'
    TEXT_FLASH_SHIFTED, // '&'
} TextItem;

// Takes the next item off the front of `text`, knowing which signs are special on this display and
// whether '\' cancels them. Sets `*code` for a TEXT_CHARACTER.
TextItem text_next(const Target *target, ByteView *text, uint8_t *code);
// How far a character moves the pen: 0 for one that the font lacks (inferred).
int text_advance(const StoredFont *font, const TextStyle *style, uint8_t code);
// From the top of one line to the top of the next.
int text_line_pitch(const StoredFont *font, const TextStyle *style);

// `text` may have several lines, parted by '|'.
TextSize text_measure(const Target *target, const StoredFont *font, const TextStyle *style,
                      ByteView text);
// The same. False if `font` is no FH7 or G16 font.
bool text_size(const Target *target, ByteView font, const TextStyle *style, ByteView text,
               TextSize *size);
