// Writes FXT with the header fields that the vendor's export has (compiler manual, 4.4.5).
#include <string.h>

#include "fontconv/fxt.h"

enum { NIBBLE_DOTS = 4, BYTE_DOTS = 8 };

static const char nibbles[][NIBBLE_DOTS + 1] = {"....", "...#", "..#.", "..##", ".#..", ".#.#",
                                                ".##.", ".###", "#...", "#..#", "#.#.", "#.##",
                                                "##..", "##.#", "###.", "####"};

static void write_glyph(const Font *font, unsigned code, Bytes *text)
{
    bytes_format(text, "\n%u  $%02X", code, code);
    // Beyond ASCII, which letter a code stands for is the project's own choice.
    if (code >= ' ' && code <= '~')
        bytes_format(text, "  '%c'", (int)code);
    bytes_put_text(text, "\n");

    unsigned width = font->glyphs[code].width;
    const uint8_t *packed = font_glyph_rows(font, code).data;
    size_t size = (size_t)(width + 1) * font->height;
    // Whole bytes are spelt out, and the next row overwrites what that leaves beyond the width.
    bytes_reserve(text, size + BYTE_DOTS);
    uint8_t *row = bytes_extend(text, size);
    for (unsigned y = 0; y < font->height; y++, row += width + 1) {
        for (unsigned x = 0; x < width; x += BYTE_DOTS, packed++) {
            memcpy(row + x, nibbles[*packed >> 4], NIBBLE_DOTS);
            memcpy(row + x + NIBBLE_DOTS, nibbles[*packed & 0xF], NIBBLE_DOTS);
        }
        row[width] = '\n';
    }
}

void fxt_write(const Font *font, Bytes *text)
{
    FontSummary summary = font_summary(font);
    bytes_format(text, "; First Nr    : %3u\n; Last  Nr    : %3u\n", summary.first, summary.last);
    bytes_format(text, "; Typ         : %s\n", summary.monospaced ? "monospaced" : "proportional");
    bytes_format(text, "; %-12s: %3u\n", summary.monospaced ? "width" : "max width",
                 summary.max_width);
    bytes_format(text, "; height      : %3u\n", font->height);
    for (unsigned code = summary.first; code <= summary.last; code++)
        if (font->glyphs[code].width)
            write_glyph(font, code, text);
}
