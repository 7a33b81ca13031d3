#include "fontconv/fxt.h"
#include "support/limits.h"
#include "tests/support/testing.h"

static void assert_is_sample(ByteView file)
{
    Font font;
    Error error = {0};
    if (!fxt_read(file, &font, &error))
        fail_msg("%u:%u: %s", error.line, error.column, error.message);
    FontSummary summary = font_summary(&font);
    assert_int_equal(summary.count, 2);
    assert_int_equal(font.height, 2);
    assert_int_equal(font.glyphs[65].width, 3);
    assert_int_equal(font.glyphs[132].width, 10);
    assert_bytes_equal(font_glyph_rows(&font, 65), LITERAL("\x40\xA0"));
    assert_bytes_equal(font_glyph_rows(&font, 132), LITERAL("\xC1\x80\x00\x40"));
    font_free(&font);
}

#define SAMPLE "65 $41 'A'\n.#.\n#.#\n\n132\n##.....##.\n.........#\n"

static void reads_files_as_people_save_them(void **state)
{
    (void)state;
    static const char *const variants[] = {
        SAMPLE,
        "; height : 99\n; First Nr: 1\n\n" SAMPLE,
        "\xEF\xBB\xBF" SAMPLE "\x1A",
        "65\r\n.#.\r\n#.#\r\n132 '\xE4'\r\n##.....##.\r\n.........#",
        "65\r.#.\r#.#\r132 '\xC3\xA4'\r##.....##.\r.........#\r",
        " 65\t#1\n\t.#. \n\n  #.#\xC2\xA0; remark\n; between\n0132\n##.....##.;\n.........#\n\n",
        "132\n##.....##.\n.........#\n65\n.#.\n#.#\n",
    };
    for (size_t i = 0; i < COUNT_OF(variants); i++)
        assert_is_sample(view_of_text(variants[i]));

    Bytes utf16 = from_hex("FF FE");
    for (const char *at = SAMPLE; *at; at++)
        bytes_put(&utf16, (uint8_t)*at, 2);
    assert_is_sample(bytes_view(&utf16));
    bytes_free(&utf16);
}

static void assert_refused(const char *text, uint32_t line, uint32_t column, const char *cause)
{
    Font font;
    Error error;
    assert_false(fxt_read(view_of_text(text), &font, &error));
    assert_contains(error.message, cause);
    assert_int_equal(error.line, line);
    assert_int_equal(error.column, column);
    font_free(&font);
}

static void names_the_place_and_cause_of_a_mistake(void **state)
{
    (void)state;
    assert_refused("; only a comment\n", 0, 0, "no glyphs");
    assert_refused("\n.#.\n", 2, 1, "code must precede");
    assert_refused("65\n.#.\n.x.\n", 3, 2, "found 'x'");
    assert_refused("65\n........,.......\n", 2, 9, "found ','");
    assert_refused("65\n\xC2\xA0#\xE2\x80\xA6\n", 2, 3, "found U+2026");
    assert_refused("65\n.# .\n", 2, 3, "found a space");
    assert_refused("65\n.#.\n.#\n", 3, 3, "width of 2, but the first row of glyph 65 has 3");
    assert_refused("65\n#\n#\n66\n#\n", 4, 1, "glyph 66 has a height of 1, but glyph 65 has 2");
    assert_refused("65\n66\n#\n", 1, 1, "glyph 65 has no rows");
    assert_refused("65\n#\n65\n#\n", 3, 1, "already defined in line 1");
    assert_refused("256\n#\n", 1, 1, "from 0 to 255");
    assert_refused("99999999999999999999\n#\n", 1, 1, "from 0 to 255");
    assert_refused("0x41\n#\n", 1, 1, "must be decimal");
    assert_refused("Macro: 1\n", 1, 1, "found 'M'");
}

static Bytes block(size_t width, size_t height)
{
    Bytes text = {0};
    bytes_put_text(&text, "65\n");
    for (size_t y = 0; y < height; y++) {
        bytes_fill(&text, '#', width);
        bytes_put_text(&text, "\n");
    }
    return text;
}

static void reads_up_to_the_limits(void **state)
{
    (void)state;
    Bytes text = block(FONT_MAX_WIDTH, LIMIT_GLYPH_HEIGHT);
    Font font;
    Error error;
    assert_true(fxt_read(bytes_view(&text), &font, &error));
    assert_int_equal(font.height, 1024);
    assert_int_equal(font.glyphs[65].width, 4096);
    font_free(&font);
    bytes_free(&text);

    text = block(1, LIMIT_GLYPH_HEIGHT + 1);
    assert_refused(bytes_text(&text), 1026, 1, "higher than the limit of 1024");
    bytes_free(&text);
    text = block(FONT_MAX_WIDTH + 1, 1);
    assert_refused(bytes_text(&text), 2, 1, "wider than the limit of 4096");
    bytes_free(&text);
}

static void writes_the_vendors_header_fields(void **state)
{
    (void)state;
    Font font;
    Error error;
    Bytes text = {0};
    assert_true(fxt_read(LITERAL(SAMPLE), &font, &error));
    fxt_write(&font, &text);
    assert_string_equal(bytes_text(&text), "; First Nr    :  65\n; Last  Nr    : 132\n"
                                           "; Typ         : proportional\n; max width   :  10\n"
                                           "; height      :   2\n"
                                           "\n65  $41  'A'\n.#.\n#.#\n"
                                           "\n132  $84\n##.....##.\n.........#\n");
    bytes_free(&text);
    font_free(&font);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_files_as_people_save_them),
        cmocka_unit_test(names_the_place_and_cause_of_a_mistake),
        cmocka_unit_test(reads_up_to_the_limits),
        cmocka_unit_test(writes_the_vendors_header_fields),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
