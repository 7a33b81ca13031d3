// The built-in fonts. Heights and cells are the data sheets'; the counts are the vendor's files'.
#include "fontconv/fxt.h"
#include "support/builtin.h"
#include "tests/support/testing.h"

typedef struct {
    const char *name;
    unsigned height, digit_width, first, last, count;
    bool monospaced;
} Expected;

static const Expected fonts[] = {
    {"4x6", 6, 4, 32, 158, 104, true},         {"5x6", 6, 5, 32, 158, 104, true},
    {"6x8", 8, 6, 32, 255, 176, true},         {"7x12", 12, 7, 32, 255, 176, true},
    {"8x8", 8, 8, 32, 255, 176, true},         {"8x16", 16, 8, 32, 255, 176, true},
    {"geneva10", 10, 6, 32, 248, 133, false},  {"chicag14", 14, 8, 32, 248, 133, false},
    {"swiss30b", 30, 15, 32, 248, 133, false}, {"bigzif50", 50, 40, 43, 58, 14, false},
    {"bigzif57", 57, 37, 43, 58, 14, false},   {"bigzif100", 100, 80, 43, 58, 14, false},
    {"16x32", 32, 16, 32, 127, 96, true},      {"geneva12", 12, 6, 32, 216, 184, false},
    {"geneva13", 13, 7, 32, 216, 184, false},  {"geneva15", 15, 8, 32, 216, 184, false},
};

static Font load(const char *name)
{
    char *path = mem_format(BUILTIN_FOLDER "/fonts/%s.fxt", name);
    ByteView file;
    Font font;
    Error error;
    assert_true(builtin_find(path, &file));
    assert_true(fxt_read(file, &font, &error));
    free(path);
    return font;
}

static void have_the_vendors_sizes(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(fonts); i++) {
        Font font = load(fonts[i].name);
        FontSummary summary = font_summary(&font);
        assert_int_equal(font.height, fonts[i].height);
        assert_int_equal(summary.first, fonts[i].first);
        assert_int_equal(summary.last, fonts[i].last);
        assert_int_equal(summary.count, fonts[i].count);
        assert_int_equal(summary.monospaced, fonts[i].monospaced);
        for (unsigned digit = '0'; digit <= '9'; digit++)
            assert_int_equal(font.glyphs[digit].width, fonts[i].digit_width);
        font_free(&font);
    }
}

static bool has_ink(ByteView rows)
{
    for (size_t i = 0; i < rows.size; i++)
        if (rows.data[i])
            return true;
    return false;
}

static bool is_no_break_space(const Expected *font, unsigned code)
{
    bool is_mac_roman = font->last == 216;
    return is_mac_roman && code == 202;
}

static void no_glyph_is_blank_and_no_two_of_ascii_are_alike(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(fonts); i++) {
        Font font = load(fonts[i].name);
        for (unsigned code = ' '; code < FONT_CODE_COUNT; code++) {
            ByteView rows = font_glyph_rows(&font, code);
            if (rows.size == 0)
                continue;
            assert_int_equal(has_ink(rows), code != ' ' && !is_no_break_space(&fonts[i], code));
            for (unsigned other = code + 1; other <= '~'; other++)
                if (view_equals(rows, font_glyph_rows(&font, other)))
                    fail_msg("%s: '%c' looks like '%c'", fonts[i].name, code, other);
        }
        font_free(&font);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(have_the_vendors_sizes),
        cmocka_unit_test(no_glyph_is_blank_and_no_two_of_ascii_are_alike),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
