// Font files of dots: FXT, FH7 and G16. Whatever is read must survive each of the three formats.
#include "fontconv/font_file.h"
#include "fontconv/font_writer.h"
#include "fontconv/fxt.h"
#include "fontconv/overview.h"
#include "fontconv/text_size.h"
#include "tests/fuzz/fuzzer.h"

// Beyond this, more dots find nothing new and only slow the search.
enum { MAX_ROW_BYTES = 16 * 1024, MAX_SHEET_CELL = 16 * 16, MAX_SHEET_CODES = 16 };

static void require_same(const Font *font, Bytes *file)
{
    Font again;
    StringList warnings = {0};
    Error error;
    if (!font_file_to_one_bit(bytes_view(file), &again, &warnings, &error) || warnings.count ||
        again.height != font->height)
        abort();
    for (unsigned code = 0; code < FONT_CODE_COUNT; code++)
        if (again.glyphs[code].width != font->glyphs[code].width ||
            !view_equals(font_glyph_rows(&again, code), font_glyph_rows(font, code)))
            abort();
    font_free(&again);
    bytes_free(file);
}

static void write_and_read_again(const Font *font)
{
    Bytes file = {0};
    Error error;
    fxt_write(font, &file);
    require_same(font, &file);
    if (font_write_fh7(font, &file, &error))
        require_same(font, &file);
    if (!font_write_g16(font, RLE_AUTOMATIC, &file, &error))
        abort();
    require_same(font, &file);
}

static void use_as_stored_font(ByteView input)
{
    StoredFont font;
    Error error;
    if (!stored_font_open(input, &font, &error))
        return;
    TextStyle style = {1, 1, 0, 0, 1};
    text_measure(&targets[input.size % target_count], &font, &style, input);
    Bytes table = {0};
    font_width_table(&font, 4, &table);
    bytes_free(&table);
    Bitmap sheet = {0};
    if (font.max_width * font.height <= MAX_SHEET_CELL &&
        font.last - font.first < MAX_SHEET_CODES && !font_overview(&font, &sheet, &error))
        abort();
    bitmap_free(&sheet);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ByteView input = {data, size};
    use_as_stored_font(input);
    Font font;
    StringList warnings = {0};
    Error error;
    if (font_file_to_one_bit(input, &font, &warnings, &error) && font.rows.size <= MAX_ROW_BYTES)
        write_and_read_again(&font);
    string_list_free(&warnings);
    font_free(&font);
    return 0;
}
