// The bytes follow the data sheets' tables of responses.
#include "tests/support/testing.h"
#include "uploader/answers.h"

static void describe(void *context, const Answer *answer)
{
    answer_describe(answer, context);
}

static void assert_reads(const char *target, const char *hex, bool has_ended, const char *expected)
{
    Bytes stream = from_hex(hex), text = {0};
    answers_split(target_named(target), bytes_view(&stream), has_ended, describe, &text);
    assert_string_equal(bytes_text(&text), expected);
    bytes_free(&stream);
    bytes_free(&text);
}

static void names_every_answer(void **state)
{
    assert_reads("eDIP240-7",
                 "1B 41 01 41  1B 4E 01 02  1B 54 00  1B 48 03 02 0A 14  1B 58 02 05 01"
                 " 1B 56 03 45 41 00  1B 55 4C 00 00 08 02 1B 1B",
                 true,
                 "touch key 65\nmenu item 2\nmenu asks to be opened\ntouch area: drag at 10,20\n"
                 "touch switch 5: 1\nversion: EA\nhard copy: 4 bytes\n");
    assert_reads(
        "eDIPTFT32-A",
        "1B 46 02 01 FE  1B 50 01 F0  1B 4D 01 40  1B 48 05 01 3F 01 EF 00"
        " 1B 47 02 01 07  1B 59 02 03 01  1B 44 03 02 88 13  1B 57 03 01 34 32  1B 4A 02 61 07",
        true,
        "instrument 1: 254\ninput port: 240\nmatrix key 64\ntouch area: press at 319,239\n"
        "radio group 1: switch 7\ninput 3: 1\nanalogue input 2: 5000 mV\n"
        "analogue input 1: 42\nproject: a\\x07\n");
}

static void does_not_look_for_answers_inside_one(void **state)
{
    assert_reads("eDIP240-7", "1B 42 02 1B 56  1B 41 01 1B", true, "bar 27: 86\ntouch key 27\n");
}

static void shows_other_bytes_as_they_are(void **state)
{
    assert_reads("eDIP240-7", "4F 4B 1B 41 07 1B 41 01 09", true,
                 "bytes: 4F 4B  \"OK\"\nbytes: 1B 41 07  \".A.\"\ntouch key 9\n");
    assert_reads("KIT160-6", "1B 41 01 09", true, "bytes: 1B 41 01 09  \".A..\"\n");
}

static void holds_back_what_may_go_on(void **state)
{
    assert_reads("eDIP240-7", "1B 41 01 09 1B 42 02 01", false, "touch key 9\n");
    assert_reads("eDIP240-7", "1B 42 02 01", true, "bytes: 1B 42 02 01  \".B..\"\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_every_answer),
        cmocka_unit_test(does_not_look_for_answers_inside_one),
        cmocka_unit_test(shows_other_bytes_as_they_are),
        cmocka_unit_test(holds_back_what_may_go_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
