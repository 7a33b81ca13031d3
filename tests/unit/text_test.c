#include "support/crc.h"
#include "support/suggest.h"
#include "support/text.h"
#include "tests/support/testing.h"

static void every_saved_form_gives_one_text(void **state)
{
    const ByteView forms[] = {
        LITERAL("T\xFCr \x80\r\nx\r\n"),
        LITERAL("T\xFCr \x80\rx\r\x1A"),
        LITERAL("T\xFCr \x80\r\r\nx\r\r\n"),
        LITERAL("T\xC3\xBCr \xE2\x82\xAC\nx\n"),
        LITERAL("\xEF\xBB\xBFT\xC3\xBCr \xE2\x82\xAC\r\nx\n\x1A"),
        LITERAL("T\xFCr \xE2\x82\xAC\nx\n"),
        LITERAL("Tu\xCC\x88r \xE2\x82\xAC\nx\n"),
        LITERAL("\xFF\xFET\0\xFC\0r\0 \0\xAC\x20\r\0\n\0x\0\n\0"),
        LITERAL("\xFE\xFF\0T\0u\x03\x08\0r\0 \x20\xAC\0\n\0x\0\n"),
        LITERAL("T\0\xFC\0r\0 \0\xAC\x20\n\0x\0\n\0\x1A"),
        LITERAL("\0T\0\xFC\0r\0 \x20\xAC\0\n\0x\0\n"),
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        Bytes text = {0};
        Error error;
        assert_true(text_decode(forms[i], &text, &error));
        assert_string_equal(bytes_text(&text), "T\xC3\xBCr \xE2\x82\xAC\nx\n");
        bytes_free(&text);
    }
}

static void damaged_text_is_refused_with_its_line(void **state)
{
    Bytes text = {0};
    Error error;
    assert_false(text_decode(LITERAL("\xEF\xBB\xBFx\r\ny\xFC"), &text, &error));
    assert_int_equal(error.line, 2);
    assert_false(text_decode(LITERAL("\xFF\xFEx\0\n\0\x3D\xD8"), &text, &error));
    assert_int_equal(error.line, 2);
    assert_false(text_decode(LITERAL("\x89PNG\r\n\x1A\n\0\0\0\rIHDR"), &text, &error));
    assert_contains(error.message, "not a text file");
    bool as_utf8 = true;
    assert_int_equal(text_mixed_encoding_line(LITERAL("\xFC\xFC\n\n\xC3\xBC"), &as_utf8), 3);
    assert_false(as_utf8);
    assert_int_equal(text_mixed_encoding_line(LITERAL("\xE4\xF6\xFC\xC4\xD6\xDF"), &as_utf8), 0);
    bytes_free(&text);
}

static void code_page_1252_maps_every_byte_and_back(void **state)
{
    for (int byte = 0; byte < 256; byte++)
        assert_int_equal(cp1252_from_unicode(cp1252_to_unicode((uint8_t)byte)), byte);
    assert_int_equal(cp1252_from_unicode(0x0416), -1);
}

static void text_stays_text_on_a_terminal_and_in_json(void **state)
{
    Bytes out = {0};
    text_put_printable(&out, LITERAL("\x1B[2J\xC3\xBC\xFF"));
    text_put_json(&out, LITERAL("a\"\\\n\xFC"));
    assert_string_equal(bytes_text(&out), "\\x1B[2J\xC3\xBC\\xFF\"a\\\"\\\\\\u000a\xC3\xBC\"");
    bytes_free(&out);
}

static void crc_has_the_published_check_value(void **state)
{
    assert_int_equal(crc16(0, LITERAL("123456789")), 0x31C3);
    assert_int_equal(crc16(crc16(0, LITERAL("1234")), LITERAL("56789")), 0x31C3);
    assert_int_equal(crc16_join(crc16(0, LITERAL("12")), crc16(0, LITERAL("3456789")), 7), 0x31C3);
}

static void only_a_close_word_is_suggested(void **state)
{
    Suggestion suggestion = {.word = "GENEVA1O"};
    suggest_offer(&suggestion, "CHICAGO14");
    assert_null(suggestion.best);
    suggest_offer(&suggestion, "Geneva10");
    assert_string_equal(suggestion.best, "Geneva10");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_saved_form_gives_one_text),
        cmocka_unit_test(damaged_text_is_refused_with_its_line),
        cmocka_unit_test(code_page_1252_maps_every_byte_and_back),
        cmocka_unit_test(text_stays_text_on_a_terminal_and_in_json),
        cmocka_unit_test(crc_has_the_published_check_value),
        cmocka_unit_test(only_a_close_word_is_suggested),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
