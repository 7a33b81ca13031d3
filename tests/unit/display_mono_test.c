// What the monochrome eDIPs draw. The dots follow from the data sheets' tables and pictures.
#include "tests/support/screens.h"

static void draws_lines_with_both_ends(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP240-7", "");
    run_commands(display, "#GD 0,0,2,2\n#GW 5,2\n#GP 7,0\n#GD 7,3,0,3");
    assert_dots(display, 0, 0, "#......#. .#....... ..####... ########. .........");
}

static void inverts_each_dot_of_a_thick_figure_once(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP240-7", "");
    run_commands(display, "#GV 3\n#GZ 2,2\n#GR 0,0,4,3\n#GD 8,0,10,2");
    assert_dots(display, 0, 0,
                "######..##... ######..###.. ##..##...###. ######....##. ######.......");
}

static void draws_an_edge_past_the_screen_on_the_last_column(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP240-7", "");
    run_commands(display, "#GR 236,0,240,2");
    assert_dots(display, 235, 0, ".#### .#..# .####");
}

static void fills_clears_and_inverts_areas_given_by_any_corners(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP128-6", "");
    run_commands(display, "#RS 3,2,0,0\n#RL 1,1,1,1\n#RI 3,0,4,1");
    assert_dots(display, 0, 0, "###.#. #.#.#. ####.. ......");
    run_commands(display, "#DI");
    assert_int_equal(count_dots(display), 128 * 64 - 11);
    run_commands(display, "#DS\n#DA");
    assert_int_equal(count_dots(display), 0);
    run_commands(display, "#DE");
    assert_int_equal(count_dots(display), 128 * 64);
}

static void patterns_have_the_density_of_the_data_sheet(void **state)
{
    (void)state;
    static const int dots_of_64[] = {0, 64, 8, 16, 32, 48, 56, 13, 16, 16, 16, 16, 16, 32, 32, 39};
    for (int pattern = 0; pattern < 16; pattern++) {
        Display *display = blank_display("eDIP240-7", "");
        display_receive(display,
                        (ByteView){(uint8_t[]){27, 'R', 'M', 3, 5, 10, 12, (uint8_t)pattern}, 8});
        assert_int_equal(count_dots(display), dots_of_64[pattern]);
    }
}

static void a_box_replaces_and_a_pattern_adds(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP240-7", "");
    run_commands(display, "#RS 0,1,9,1\n#RO 0,0,4,3,4\n#RM 6,0,9,3,4");
    assert_dots(display, 0, 0, "#####.#.#. ##.####### #.#.#.#.#. #####..#.#");
}

static void frames_are_hollow_or_filled(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP240-7", "");
    run_commands(display, "#RR 0,0,19,19,14\n#RT 30,0,36,5,5");
    assert_dots(display, 0, 0,
                ".......## .....##.. ....#...# ...#..### ..#..#### .#..##### .#.###### #..###### "
                "#.#######");
    assert_dots(display, 30, 0, "####### #....## #....## #....## ####### #######");
}

static void aligns_each_line_of_a_text(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP240-7", "");
    run_commands(display, "#ZL 0,0,\"AB\"\n#ZY 1\n#ZR 14,0,\"AB|B\"\n#ZC 22,0,\"BB|B\"");
    assert_dots(display, 0, 0, "##.##. #...#. #.....");
    assert_dots(display, 10, 0, "##.##. #...#. #..... ...... ...##. ....#.");
    assert_dots(display, 19, 0, ".####. ..#.#. ...... ...... ..##.. ...#..");
}

static void zooms_and_turns_text(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP240-7", "");
    run_commands(display, "#ZZ 2,1\n#ZL 0,0,\"A\"\n#ZZ 1,1\n#ZW 1\n#ZL 10,4,\"AB\"");
    assert_dots(display, 0, 0, "####. ##... ##...");
    assert_dots(display, 10, 0, "##. #.. ... #.. ###");
}

static void text_meets_the_screen_in_five_modes(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP240-7", "");
    run_commands(display, "#RS 0,1,14,1\n#ZV 1\n#ZL 0,0,\"A\"\n#ZV 2\n#ZL 3,0,\"A\"\n#ZV 3\n"
                          "#ZL 6,0,\"A\"\n#ZV 4\n#ZL 9,0,\"A\"\n#ZV 5\n#ZL 12,0,\"A\"");
    assert_dots(display, 0, 0, "##....##.##...# ###.##.###...## #.....#..#...##");
}

static void blinks_every_six_tenths(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP128-6", "");
    run_commands(display, "#ZL 0,0,\"B~B~@B@&B&\"\n#RS 10,0,10,0\n#QI 10,0,11,0");
    assert_dots(display, 0, 0, "######....#. .#.#.#......");
    assert_int_equal(display_next_event(display), 600);
    display_advance(display, 599);
    uint64_t changes = display_screen(display).changes;
    assert_int_equal(display_screen(display).changes, changes);
    display_advance(display, 1);
    assert_int_not_equal(display_screen(display).changes, changes);
    assert_dots(display, 0, 0, "##....##...# .#..#..#....");
    run_commands(display, "#QL 0,0,20,5");
    assert_dots(display, 0, 0, "######....#. .#.#.#......");
}

static void zooms_and_turns_pictures(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP240-7", "Picture: 7 <hook.bmp>");
    run_commands(display, "#UI 0,0,7\n#UW 1\n#UI 4,0,7\n#UW 2\n#UZ 1,2\n#UI 7,0,7");
    assert_dots(display, 0, 0, "###.#....# #...#....# ....##.### .......###");
    receive(display, "#UW0,#UZ1,1,\033UL\x14\x00\x09\x01\xA0\x80");
    assert_dots(display, 20, 0, "#.#.....#.");
}

static void keeps_an_area_in_the_clipboard(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP240-7", "Picture: 0 <hook.bmp>");
    run_commands(display, "#UI 1,0,0\n#CS 1,0,3,1\n#DL\n#CK 5,0\n#UZ 2,1\n#UC 9,0");
    assert_dots(display, 0, 0, ".....###.###### .....#...##....");
    run_commands(display, "#DC");
    assert_dots(display, 0, 0, ".###... .#.....");
    run_commands(display, "#DN\n#CR");
    assert_dots(display, 0, 0, ".###.## .#...#.");
}

static void sends_a_hard_copy(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP240-7", "Picture: 0 <hook.bmp>");
    run_commands(display, "#UI 5,6,0\n#UH 4,6,12,7");
    assert_sent(display, "\033UL\x04\x06\x09\x02\x70\x00\x40\x00");
}

static void bars_grow_in_four_directions(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP240-7", "");
    run_commands(display, "#BR 1,0,0,5,2,0,4,1,1\n#BA 1,1\n#BL 2,7,0,10,0,10,50,0,1\n#BA 2,20\n"
                          "#BO 3,12,0,12,3,0,4,0,1\n#BA 3,3\n#BU 4,14,0,14,3,100,0,0,1\n#BA 4,50\n"
                          "#BR 5,16,0,21,0,0,4,2,2\n#BA 5,200\n#BS 5");
    assert_dots(display, 0, 0,
                "######....#...#.....## ##...#......#.#....... ######......#......... "
                "............#.........");
    assert_sent(display, "\033B\x02\x05\x04");
    run_commands(display, "#BD 1,1\n#BA 1,2");
    assert_dots(display, 0, 0, "......");
    assert_reported(display, "#BA: bar 1 is not defined");
}

static void the_terminal_is_a_layer_of_its_own(void **state)
{
    (void)state;
    Display *display = display_with("eDIP128-6", "");
    assert_int_equal(count_dots(display), 64);
    receive(display, "#TC0;H");
    int letter = count_dots(display);
    assert_in_range(letter, 10, 50);
    run_commands(display, "#DL");
    assert_int_equal(count_dots(display), letter);
    receive(display, "#TA");
    assert_int_equal(count_dots(display), 0);
    receive(display, "H#TE#TP16,8;H");
    assert_int_equal(count_dots(display), 2 * letter);
    receive(display, "H");
    assert_int_equal(count_dots(display), 2 * letter);
    assert_dots(display, 0, 3, "........");
    receive(display, "\f");
    assert_int_equal(count_dots(display), 0);
}

static void a_turned_display_draws_and_feels_in_its_own_coordinates(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP160-7", "");
    run_commands(display, "#DO 1\n#GD 0,0,2,0\n#GP 103,159\n#AH 0,0,103,159");
    assert_dots(display, 0, 100, ".. #. #. #.");
    assert_dots(display, 159, 0, "#");
    display_touch(display, TOUCH_DOWN, 10, 100);
    assert_sent(display, "\033H\x05\x01\x03\x00\x0A\x00");
}

static void a_menu_keeps_what_it_covers(void **state)
{
    (void)state;
    Display *display = blank_display("eDIP240-7", "MenuMacro: 6\n#SB \"six\"");
    run_commands(display, "#GP 1,1\n#ND 0,0,2,\"A|B\"");
    assert_dots(display, 0, 0,
                "######### #...##..# #...#...# #...#...# ####..### #####.### ######### #########");
    run_commands(display, "#NN\n#NP\n#NP\n#NS\n#NS");
    assert_sent(display, "\033N\x01\x01\033N\x01\x00");
    assert_int_equal(count_dots(display), 1);
    run_commands(display, "#ND 0,0,1,\"A|B\"\n#NN\n#NM 5");
    assert_sent(display, "six");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(draws_lines_with_both_ends),
        cmocka_unit_test(inverts_each_dot_of_a_thick_figure_once),
        cmocka_unit_test(draws_an_edge_past_the_screen_on_the_last_column),
        cmocka_unit_test(fills_clears_and_inverts_areas_given_by_any_corners),
        cmocka_unit_test(patterns_have_the_density_of_the_data_sheet),
        cmocka_unit_test(a_box_replaces_and_a_pattern_adds),
        cmocka_unit_test(frames_are_hollow_or_filled),
        cmocka_unit_test(aligns_each_line_of_a_text),
        cmocka_unit_test(zooms_and_turns_text),
        cmocka_unit_test(text_meets_the_screen_in_five_modes),
        cmocka_unit_test(blinks_every_six_tenths),
        cmocka_unit_test(zooms_and_turns_pictures),
        cmocka_unit_test(keeps_an_area_in_the_clipboard),
        cmocka_unit_test(sends_a_hard_copy),
        cmocka_unit_test(bars_grow_in_four_directions),
        cmocka_unit_test(the_terminal_is_a_layer_of_its_own),
        cmocka_unit_test(a_turned_display_draws_and_feels_in_its_own_coordinates),
        cmocka_unit_test(a_menu_keeps_what_it_covers),
    };
    return cmocka_run_group_tests(tests, NULL, release_display);
}
