// Keys, switches, menus and the other touch areas, and what they tell the host.
#include "tests/support/screens.h"

static void a_key_is_inverted_while_it_is_held(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP240-7", "TouchMacro: 2\n#SB \"up\"");
    run_commands(display, "#AT 0,0,7,7,1,2,\"CB\"");
    assert_dots(display, 0, 2, "#......# #..##..# #...#..#");
    display_touch(display, TOUCH_DOWN, 7, 7);
    assert_dots(display, 0, 1, "#......# #.####.# #.#..#.# #.##.#.#");
    assert_sent(display, "\033A\x01\x01");
    display_touch(display, TOUCH_UP, 7, 7);
    assert_dots(display, 0, 2, "#......# #..##..# #...#..#");
    assert_sent(display, "up");
    tap(display, 8, 7);
    run_commands(display, "#AA 0");
    tap(display, 7, 7);
    assert_sent(display, "");
}

// The offsets that screen shots of an eDIP240-7 show: half the key rounded up, less half the text
// rounded down.
static void centres_a_label_as_screen_shots_show(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP240-7", "");
    run_commands(display, "#AE 0\n#AT 0,0,6,6,1,0,\"A\"\n#AT 10,0,16,6,1,0,\"CB\"");
    assert_dots(display, 0, 2, "................. ...##........##..");
}

static void a_key_whose_macro_clears_the_screen_leaves_no_trace(void **state)
{
    (void)state;
    Display *display =
        blank_display("eDIP240-7", "TouchMacro: 1\n#DL\n#AL 0,0\n#AT 0,0,7,7,0,9,\"\"");
    run_commands(display, "#AT 0,0,7,7,1,2,\"\"");
    tap(display, 3, 3);
    assert_int_equal(count_dots(display), 4 * 7);
    assert_sent(display, "");
}

static void one_switch_of_a_group_is_on(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP128-6", "");
    run_commands(
        display,
        "#AK 0,0,4,4,1,2,\"\"\n#AR 5\n#AK 5,0,9,4,3,4,\"\"\n#AK 10,0,14,4,5,6,\"\"\n#AP 3,1");
    tap(display, 1, 1);
    assert_dots(display, 0, 2, "#.#.##.#.##...#");
    tap(display, 1, 1);
    tap(display, 11, 1);
    assert_dots(display, 0, 2, "#...##...##.#.#");
    run_commands(display, "#AX 3\n#AG 5");
    assert_sent(display,
                "\033A\x01\x01\033A\x01\x02\033A\x01\x05\033X\x02\x03\x00\033G\x02\x05\x05");
    run_commands(display, "#AL 2,1\n#AV 6,1,0");
    assert_dots(display, 0, 2, ".....#...#");
    assert_false(display_is_touchable(display, 6, 1));
}

static void a_colour_key_changes_its_colours_and_its_label(void **state)
{
    (void)state;
    Display *display = blank_display("eDIPTFT43-A", "include <default_border.kmi>");
    run_commands(display, "#AO 9,0\n#AK 0,0,7,7,1,0,\"CB~1\"");
    assert_dots(display, 0, 3, "#.B##B.# #.BB#B.#");
    tap(display, 3, 3);
    assert_dots(display, 0, 3, "#..YYY.# #..YYY.#");
}

static void a_button_has_two_pictures(void **state)
{
    (void)state;
    Display *display = blank_display("eDIPTFT32-A", "Button: 4 <hook.bmp>,<hook_down.bmp>");
    run_commands(display, "#AC 4,0,2,1\n#FC 3,2,4,7\n#AU 0,0,1,0,\"\"");
    assert_dots(display, 0, 0, "RRRRRR. RRBBBB.");
    display_touch(display, TOUCH_DOWN, 5, 1);
    assert_dots(display, 0, 0, "YYYYGG. YYGGGG.");
}

static void a_menu_key_opens_its_menu_below(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP240-7", "MenuMacro: 11\n#SB \"B\"");
    run_commands(display, "#AM 0,0,7,7,0,2,10,\"UC|A|B\"");
    tap(display, 3, 3);
    assert_dots(display, 0, 8, "######### #...##..#");
    tap(display, 3, 12);
    assert_sent(display, "B");
    assert_int_equal(count_dots(display), 4 * 7);

    display_touch(display, TOUCH_DOWN, 3, 3);
    display_touch(display, TOUCH_DRAG, 3, 9);
    assert_dots(display, 0, 9, "####..###");
    display_touch(display, TOUCH_UP, 3, 9);
    assert_sent(display, "\033N\x01\x0A");

    run_commands(display, "#NT 0");
    tap(display, 3, 3);
    assert_dots(display, 0, 8, ".........");
    run_commands(display, "#NT 2");
    assert_dots(display, 0, 8, "#########");
    tap(display, 100, 100);
    assert_sent(display, "\033T\x00\033A\x01\x02");
}

static void a_menu_is_pushed_onto_the_screen(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP240-7", "");
    run_commands(display, "#AM 235,120,239,126,0,0,1,\"UC|A\"");
    tap(display, 236, 121);
    assert_dots(display, 230, 123, ".######### .#...##..# .#...#...# .#...#...# .#########");
}

static void a_bar_follows_the_finger(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP240-7", "");
    run_commands(display, "#BO 3,0,0,3,10,0,100,0,1\n#AB 3");
    display_touch(display, TOUCH_DOWN, 1, 8);
    display_touch(display, TOUCH_UP, 1, 3);
    assert_sent(display, "\033B\x02\x03\x46");
    run_commands(display, "#AQ 2");
    display_touch(display, TOUCH_DOWN, 1, 9);
    display_touch(display, TOUCH_DRAG, 50, 50);
    display_touch(display, TOUCH_UP, 50, 50);
    assert_sent(display, "\033B\x02\x03\x0A\033B\x02\x03\x00");
}

static void free_and_drawing_areas_follow_the_finger(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP240-7", "");
    run_commands(display, "#AH 10,0,19,9\n#AD 0,0,3,3,1");
    display_touch(display, TOUCH_DOWN, 11, 2);
    display_touch(display, TOUCH_DRAG, 12, 3);
    display_touch(display, TOUCH_UP, 12, 3);
    assert_sent(display, "\033H\x03\x01\x0B\x02\033H\x03\x02\x0C\x03\033H\x03\x00\x0C\x03");
    display_touch(display, TOUCH_DOWN, 1, 1);
    display_touch(display, TOUCH_UP, 9, 1);
    assert_dots(display, 0, 1, ".###..");
}

static void has_room_for_40_areas_on_the_small_display(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP128-6", "");
    for (uint8_t x = 0; x <= 40; x++)
        display_receive(display, (ByteView){(uint8_t[]){27, 'A', 'H', x, 0, x, 0}, 7});
    assert_true(display_is_touchable(display, 39, 0));
    assert_false(display_is_touchable(display, 40, 0));
    assert_reported(display, "40 touch areas");
}

static void a_touch_wakes_a_sleeping_display(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP128-6", "WakeupTouchMacro:\n#SB \"awake\"");
    run_commands(display, "#DS\n#PD 0,1");
    display_touch(display, TOUCH_UP, 5, 5);
    assert_int_equal(count_dots(display), 0);
    tap(display, 5, 5);
    assert_int_equal(count_dots(display), 128 * 64);
    assert_sent(display, "awake");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_key_is_inverted_while_it_is_held),
        cmocka_unit_test(centres_a_label_as_screen_shots_show),
        cmocka_unit_test(a_key_whose_macro_clears_the_screen_leaves_no_trace),
        cmocka_unit_test(one_switch_of_a_group_is_on),
        cmocka_unit_test(a_colour_key_changes_its_colours_and_its_label),
        cmocka_unit_test(a_button_has_two_pictures),
        cmocka_unit_test(a_menu_key_opens_its_menu_below),
        cmocka_unit_test(a_menu_is_pushed_onto_the_screen),
        cmocka_unit_test(a_bar_follows_the_finger),
        cmocka_unit_test(free_and_drawing_areas_follow_the_finger),
        cmocka_unit_test(has_room_for_40_areas_on_the_small_display),
        cmocka_unit_test(a_touch_wakes_a_sleeping_display),
    };
    return cmocka_run_group_tests(tests, NULL, release_display);
}
