// Writes FXT with the header fields that the vendor's export has (compiler manual, 4.4.5).
#include "fontconv/fxt.h"

static void write_glyph(const Font *font, unsigned code, Bytes *text)
{
    bytes_format(text, "\n%u  $%02X", code, code);
    // Beyond ASCII, which letter a code stands for is the project's own choice.
    if (code >= ' ' && code <= '~')
        bytes_format(text, "  '%c'", (int)code);
    bytes_put_text(text, "\n");

    unsigned width = font->glyphs[code].width;
    const uint8_t *row = font_glyph_rows(font, code).data;
    uint8_t *out = bytes_extend(text, (size_t)(width + 1) * font->height);
    for (unsigned y = 0; y < font->height; y++, row += glyph_row_size(width)) {
        for (unsigned x = 0; x < width; x++)
            *out++ = row_has_dot(row, x) ? '#' : '.';
        *out++ = '\n';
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
