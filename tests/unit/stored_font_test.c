// The expected bytes are laid out by hand from docs/formats.md.
#include "fontconv/font_writer.h"
#include "fontconv/fxt.h"
#include "fontconv/text_size.h"
#include "tests/support/testing.h"

#define SAMPLE "65\n.#.\n#.#\n67\n##.....##.\n.........#\n"
#define SAMPLE_FH7                                                                                 \
    "46 48 37 00 41 43 0A 02 19 00 00 00 00 00 00 00 03 00 00 00 02 00 0A 02 00 40 A0 C1 80 00 40"
#define SAMPLE_G16                                                                                 \
    "1B 55 4C 00 00 00 00 47 31 36 01 00 00 00 00 02 41 43 0A 00 02 00 "                           \
    "03 00 02 00 2E 00 00 00 00 00 00 00 00 00 00 00 0A 00 02 00 30 00 00 00 40 A0 C1 80 00 40"

static Bytes stored_as(const char *fxt, bool g16)
{
    Font font;
    Error error;
    Bytes stored = {0};
    assert_true(fxt_read(view_of_text(fxt), &font, &error));
    assert_true(g16 ? font_write_g16(&font, RLE_AUTOMATIC, &stored, &error)
                    : font_write_fh7(&font, &stored, &error));
    font_free(&font);
    return stored;
}

static void check_sample(const char *hex, bool g16)
{
    Bytes expected = from_hex(hex);
    Bytes written = stored_as(SAMPLE, g16);
    assert_bytes_equal(bytes_view(&written), bytes_view(&expected));

    StoredFont font;
    Error error;
    for (size_t size = 0; size < expected.size; size++)
        assert_false(stored_font_open((ByteView){expected.data, size}, &font, &error));
    bytes_put_text(&written, "the next object");
    assert_true(stored_font_open(bytes_view(&written), &font, &error));
    assert_int_equal(font.bytes.size, expected.size);
    assert_int_equal(font.height, 2);
    assert_int_equal(stored_font_width(&font, 'C'), 10);
    assert_false(stored_font_has(&font, '@') || stored_font_has(&font, 'B') ||
                 stored_font_has(&font, 'D'));
    assert_null(stored_font_glyph(&font, 'B').values);
    StoredGlyph glyph = stored_font_glyph(&font, 'A');
    assert_memory_equal(glyph.values, ((uint16_t[]){0, 1, 0, 1, 0, 1}), 6 * sizeof(uint16_t));
    free(glyph.values);
    bytes_free(&written);
    bytes_free(&expected);
}

static void writes_and_reads_both_formats(void **state)
{
    (void)state;
    check_sample(SAMPLE_FH7, false);
    check_sample(SAMPLE_G16, true);
}

static void a_missing_code_leaves_a_font_monospaced(void **state)
{
    (void)state;
    Bytes fh7 = stored_as("65\n#.\n67\n.#\n", false);
    Bytes g16 = stored_as("65\n#.\n67\n.#\n", true);
    assert_int_equal(fh7.data[3], 1);
    assert_int_equal(g16.data[15], 3);
    bytes_free(&fh7);
    bytes_free(&g16);
}

static void refuses_what_fh7_cannot_hold(void **state)
{
    (void)state;
    Font font = {.height = 255};
    Bytes stored = {0};
    Error error;
    for (unsigned code = 0; code < 9; code++)
        font_add_glyph(&font, code, 255);
    assert_false(font_write_fh7(&font, &stored, &error));
    assert_contains(error.message, "take 73440 bytes");
    font_add_glyph(&font, 9, 256);
    assert_false(font_write_fh7(&font, &stored, &error));
    assert_contains(error.message, "256x255");
    font_free(&font);
}

static void reduces_colour_to_ink(void **state)
{
    (void)state;
    // 3x2 dots of 4 bits: yellow on blue, without transparency.
    Bytes file = from_hex("1B 55 4C 00 00 00 00 47 31 36 04 00 00 02 00 03 30 30 03 00 02 00 "
                          "E0 FF 1F 00 03 00 02 00 22 00 00 00 10 10 00 10");
    StoredFont stored;
    Font font;
    Error error;
    assert_true(stored_font_open(bytes_view(&file), &stored, &error));
    Bitmap glyph = stored_font_bitmap(&stored, '0');
    assert_true(rgba_equal(glyph.dots[0], (Rgba){0, 0, 255, 255}));
    assert_true(rgba_equal(glyph.dots[1], (Rgba){255, 255, 0, 255}));
    assert_true(stored_font_to_one_bit(&stored, &font, &error));
    assert_bytes_equal(font_glyph_rows(&font, '0'), LITERAL("\x40\xC0"));
    font_free(&font);
    bitmap_free(&glyph);
    bytes_free(&file);
}

static void assert_size(const char *display, TextStyle style, const char *text, int width,
                        int height)
{
    Bytes font = stored_as("32\n.\n.\n38\n#######\n#######\n48\n#####\n#####\n65\n###\n###\n"
                           "92\n##\n##\n124\n#\n#\n126\n####\n####\n",
                           false);
    TextSize size;
    assert_true(
        text_size(target_named(display), bytes_view(&font), &style, view_of_text(text), &size));
    assert_int_equal(size.width, width);
    assert_int_equal(size.height, height);
    bytes_free(&font);
}

static void measures_text(void **state)
{
    (void)state;
    const char *tft = "eDIPTFT43-A";
    assert_size(tft, (TextStyle){1, 1, 0, 0, 0}, "A 0", 3 + 1 + 5, 2);
    assert_size(tft, (TextStyle){1, 1, 0, 0, 1}, "A 0", 3 + 5 + 5, 2);
    assert_size(tft, (TextStyle){1, 1, 0, 0, 9}, "A 0", 3 + 9 + 5, 2);
    assert_size(tft, (TextStyle){2, 3, 0, 0, 0}, "A|00|x", 2 * 10, 3 * 3 * 2);
    assert_size(tft, (TextStyle){1, 1, 4, 5, 0}, "AA|A", 2 * (3 + 4), 2 * (2 + 5));
    assert_size("eDIP240-7", (TextStyle){1, 1, 0, 5, 0}, "AA|A", 6, 2 + 5 + 2);
    assert_size(tft, (TextStyle){INT32_MAX, INT32_MAX, 0, 0, 0}, "AA|A", INT32_MAX, INT32_MAX);
}

static void knows_each_displays_special_signs(void **state)
{
    (void)state;
    const TextStyle plain = {1, 1, 0, 0, 0};
    assert_size("eDIPTFT43-A", plain, "~A&\\|\\\\", 4 + 3 + 7 + 1 + 2, 2);
    assert_size("eDIP128-6", plain, "~A&\\~", 3 + 4, 2);
    assert_size("eDIP240-7", plain, "~A&\\|", 3 + 7 + 2, 4);
    assert_size("KIT160-6", plain, "~A&|", 4 + 3 + 7, 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(writes_and_reads_both_formats),
        cmocka_unit_test(a_missing_code_leaves_a_font_monospaced),
        cmocka_unit_test(refuses_what_fh7_cannot_hold),
        cmocka_unit_test(reduces_colour_to_ink),
        cmocka_unit_test(measures_text),
        cmocka_unit_test(knows_each_displays_special_signs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
