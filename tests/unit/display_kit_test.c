// The KIT160-6, with the examples of its data sheet.
#include "tests/support/screens.h"

static void runs_macro_0_and_the_port_macro_at_power_on(void **state)
{
    (void)state;
    Display *display = display_with(
        "KIT160-6", "Macro: 0\n#S \"a\"\nPortMacro: 255\n#S \"b\"\nPortMacro: 254\n#S \"c\"");
    display_set_port(display, 254);
    display_set_port(display, 3);
    run_commands(display, "#YR 0\n#YR 3");
    assert_sent(display, "abc\x03\x00");
}

static void has_the_leftmost_dot_in_bit_0(void **state)
{
    (void)state;
    Display *display = blank_display("KIT160-6", "");
    receive(display, "\x1B\x55\x4C\x09\x04\x0C\x02\xF0\x00\xFC\x03");
    assert_dots(display, 9, 4, "....####.... ..########..");
    run_commands(display, "#H 9,4,20,5");
    assert_sent(display, "\x0C\x02\xF0\x00\xFC\x03");
}

static void takes_a_character_as_long_as_the_font_needs(void **state)
{
    (void)state;
    Display *display = display_with("KIT160-6", "Font: 3, 32,158 INTERN6x8");
    receive(display,
            "\033QC\x00\x1B\x45\x01\x04\x0E\x15\x1B\x04\x04\x04\x00\033ZL\x00\x00\x01\x00");
    assert_dots(display, 0, 0, "...#.. ..###. .#.#.# .##.## ...#..");
    assert_no_report(display);
}

static void writes_downwards_from_the_right_edge(void **state)
{
    (void)state;
    Display *display = blank_display("KIT160-6", "");
    run_commands(display, "#ZO 2,0,\"AB\"\n#L 1,3\n#F 1,2,2\n#ZL 4,0,\"A\"");
    assert_dots(display, 0, 0, "###.#.#. ..#..#.# ....#... ..#..#.. .##.#...");
}

static void a_bar_inverts_what_is_under_it(void **state)
{
    (void)state;
    Display *display = blank_display("KIT160-6", "");
    run_commands(display, "#P 1,0\n#BR 1,0,0,7,0,4,20,1");
    assert_dots(display, 0, 0, ".#......");
    run_commands(display, "#B 1,99");
    assert_dots(display, 0, 0, "#.######");
    run_commands(display, "#B 1,12");
    assert_dots(display, 0, 0, "#.##....");
}

static void keys_are_made_of_fields(void **state)
{
    (void)state;
    Display *display = blank_display("KIT160-6", "TouchMacro: 0\n#S \"^\"");
    tap(display, 45, 25);
    assert_sent(display, "\x0B^");
    run_commands(display, "#TR\n#TH 11,21,'A',2,\"B\"");
    tap(display, 0, 0);
    tap(display, 99, 59);
    display_press_matrix_key(display, 9);
    display_press_matrix_key(display, 0);
    assert_sent(display, "A^\x09^");
    assert_dots(display, 39, 40, ".#.");
    assert_dots(display, 98, 40, ".#.");
    run_commands(display, "#TA 2");
    display_touch(display, TOUCH_DOWN, 50, 30);
    assert_sent(display, "");
    run_commands(display, "#TW");
    assert_sent(display, "A");
}

static void obeys_only_while_selected(void **state)
{
    (void)state;
    Display *display = blank_display("KIT160-6", "");
    run_commands(display, "#KA 1\n#KD 2\n#S 1\n#KD 1\n#S 2\n#KS 2\n#S 3\n#KS 255\n#S 4");
    assert_sent(display, "\x01\x04");
}

static void the_terminal_goes_on_in_the_first_line(void **state)
{
    (void)state;
    Display *display = blank_display("KIT160-6", "");
    run_commands(display, "#O 2,13");
    receive(display, "\n\n\n\n\n\n\n\n\n\n\n\n\n\nA");
    assert_dots(display, 0, 0, "...##. ...#..");
}

static void flashes_an_area_in_place_of_the_cursor(void **state)
{
    (void)state;
    Display *display = display_with("KIT160-6", "");
    assert_int_equal(count_dots(display), 6 * 8);
    receive(display, "\x1B\x51\x44\x00\x0F\x07\x10\x1B\x51\x5A\x03");
    assert_int_equal(count_dots(display), 0);
    display_advance(display, 300);
    assert_int_equal(count_dots(display), 8 * 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(runs_macro_0_and_the_port_macro_at_power_on),
        cmocka_unit_test(has_the_leftmost_dot_in_bit_0),
        cmocka_unit_test(takes_a_character_as_long_as_the_font_needs),
        cmocka_unit_test(writes_downwards_from_the_right_edge),
        cmocka_unit_test(a_bar_inverts_what_is_under_it),
        cmocka_unit_test(keys_are_made_of_fields),
        cmocka_unit_test(obeys_only_while_selected),
        cmocka_unit_test(the_terminal_goes_on_in_the_first_line),
        cmocka_unit_test(flashes_an_area_in_place_of_the_cursor),
    };
    return cmocka_run_group_tests(tests, NULL, release_display);
}
