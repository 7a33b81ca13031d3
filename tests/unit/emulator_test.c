// The display's end against bytes worked out from the data sheets, with no uploader involved.
#include <string.h>

#include "simulator/emulator/controls.h"
#include "simulator/emulator/state_file.h"
#include "tests/support/rig.h"
#include "tests/support/testing.h"

#define FETCH "12 01 53 66"
#define ASK_BUFFER "12 01 49 5C"
#define ASK_SETTINGS "12 01 50 63"
#define REPEAT "12 01 52 65"
#define SEND_ABC "11 07 1B 53 42 03 41 42 43 91" // #SB "ABC"
#define PAUSE_1_S "11 03 1B 58 0A 91"
#define NO_MEMORY ((ByteView){0})

#define expect(rig, input, output) expect_at(rig, input, output, __LINE__)
static void expect_at(Rig *rig, const char *input, const char *output, int line)
{
    Bytes sent = from_hex(input), due = from_hex(output);
    emulator_receive(rig->emulator, bytes_view(&sent));
    check_bytes(emulator_output(rig->emulator), bytes_view(&due), __FILE__, line);
    emulator_take_output(rig->emulator, due.size);
    bytes_free(&sent);
    bytes_free(&due);
}

static void draws_the_data_sheets_line(void **state)
{
    Rig rig;
    rig_start(&rig, "eDIP240-7", NO_MEMORY, NULL);
    expect(&rig, "11 0A 1B 44 4C 1B 47 44 00 00 EF 7F DB", "15");
    assert_int_equal(display_screen(rig.display).dots[240 * 128 - 1], SCREEN_WHITE);
    expect(&rig, "11 0A 1B 44 4C 1B 47 44 00 00 EF 7F DA", "06");
    assert_int_equal(display_screen(rig.display).dots[240 * 128 - 1], SCREEN_BLACK);
    rig_stop(&rig);
    rig_start(&rig, "eDIPTFT32-A", NO_MEMORY, NULL);
    expect(&rig, "11 0E 1B 44 4C 1B 47 44 00 00 00 00 3F 01 EF 00 9F", "06");
    assert_int_equal(display_screen(rig.display).dots[320 * 240 - 1], SCREEN_WHITE);
    rig_stop(&rig);
}

static void reports_each_familys_settings(void **state)
{
    const char *const rows[][2] = {{"eDIP240-7", "06 12 03 40 40 C8 5D"},
                                   {"eDIP128-6", "06 12 03 40 80 C8 9D"},
                                   {"eDIPTFT43-A", "06 12 03 FF 80 C8 5C"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        Rig rig;
        rig_start(&rig, rows[i][0], NO_MEMORY, NULL);
        expect(&rig, ASK_SETTINGS, rows[i][1]);
        rig_stop(&rig);
    }
}

static void hands_out_the_send_buffer_in_packets_of_the_set_size(void **state)
{
    Rig rig;
    rig_start(&rig, "eDIP240-7", NO_MEMORY, NULL);
    expect(&rig, FETCH, "06 11 00 11");
    expect(&rig, SEND_ABC, "06");
    expect(&rig, ASK_BUFFER, "06 12 02 03 FF 16");
    expect(&rig, REPEAT, "06 12 02 03 FF 16");
    expect(&rig, "12 03 44 02 0A 65", "06");
    expect(&rig, ASK_SETTINGS, "06 12 03 40 02 0A 61");
    expect(&rig, FETCH, "06 11 02 41 42 96");
    expect(&rig, REPEAT, "06 11 02 41 42 96");
    expect(&rig, FETCH, "06 11 01 43 55");
    expect(&rig, "12 03 44 41 0A A4", "15"); // 65 bytes
    expect(&rig, "12 01 5A 6D", "15");
    display_start(rig.display, OBJECT_RESET_MACRO);
    expect(&rig, ASK_SETTINGS, "06 12 03 40 40 C8 5D");
    rig_stop(&rig);
}

static void expect_for_zeros(Rig *rig, uint8_t count, const char *reply)
{
    uint8_t packet[258] = {0x11, count};
    packet[count + 2] = (uint8_t)(0x11 + count);
    emulator_receive(rig->emulator, (ByteView){packet, count + 3U});
    expect(rig, "", reply);
}

static void refuses_a_packet_that_is_too_long_or_finds_no_room(void **state)
{
    Rig rig;
    rig_start(&rig, "eDIP240-7", NO_MEMORY, NULL);
    expect_for_zeros(&rig, 65, "15");
    expect(&rig, PAUSE_1_S, "06");
    for (int i = 0; i < 3; i++)
        expect_for_zeros(&rig, 64, "06");
    expect(&rig, ASK_BUFFER, "06 12 02 00 3F 53");
    expect_for_zeros(&rig, 64, "15");
    emulator_advance(rig.emulator, 1000);
    expect_for_zeros(&rig, 64, "06");
    rig_stop(&rig);
}

static void drops_half_a_packet_after_the_time_out(void **state)
{
    Rig rig;
    rig_start(&rig, "eDIP240-7", NO_MEMORY, NULL);
    expect(&rig, "12 01", "");
    emulator_advance(rig.emulator, 1990);
    expect(&rig, "53 66", "06 11 00 11");
    expect(&rig, "11 20 41", "");
    emulator_advance(rig.emulator, 2000);
    expect(&rig, FETCH, "06 11 00 11");
    rig_stop(&rig);
}

static void answers_only_while_selected(void **state)
{
    EmulatorSettings settings = emulator_defaults();
    settings.address = 0;
    Rig rig;
    rig_start(&rig, "eDIPTFT43-A", NO_MEMORY, &settings);
    expect(&rig, SEND_ABC, "");
    expect(&rig, "12 01 53 00", "");
    expect(&rig, "12 03 41 53 03 AC", "");
    expect(&rig, "12 03 41 53 00 A9", "06");
    expect(&rig, FETCH, "06 11 00 11");
    expect(&rig, "12 03 41 44 00 9A", "06");
    expect(&rig, FETCH, "");
    expect(&rig, "12 03 41 53 00 A9  11 04 1B 4B 41 0A C6", "06 06"); // #KA 10
    expect(&rig, "12 03 41 44 0A A4", "06");
    expect(&rig, "12 03 41 53 00 A9", "");
    rig_stop(&rig);
}

static void carries_960_bytes_a_second_at_9600_baud(void **state)
{
    EmulatorSettings settings = emulator_defaults();
    settings.baud = 9600;
    Rig rig;
    rig_start(&rig, "eDIPTFT43-A", NO_MEMORY, &settings);
    expect_for_zeros(&rig, 237, ""); // 240 bytes: 250 ms
    emulator_advance(rig.emulator, 250);
    expect(&rig, "", "");
    emulator_advance(rig.emulator, 2);
    expect(&rig, "", "06");
    rig_stop(&rig);
}

static void injects_faults_until_they_pass(void **state)
{
    Rig rig;
    rig_start(&rig, "eDIP240-7", NO_MEMORY, NULL);
    Faults *faults = emulator_faults(rig.emulator);
    *faults = (Faults){.chances[FAULT_NAK] = FAULT_ALWAYS, .limit = 1};
    expect(&rig, SEND_ABC, "15");
    expect(&rig, FETCH, "06 11 00 11");
    *faults = (Faults){.chances[FAULT_LOST_ACK] = FAULT_ALWAYS, .limit = 1};
    expect(&rig, SEND_ABC, "");
    expect(&rig, FETCH, "06 11 03 41 42 43 DA");
    *faults = (Faults){.chances[FAULT_LOST_BYTE] = FAULT_ALWAYS, .limit = 1};
    expect(&rig, FETCH, "");
    *faults = (Faults){.chances[FAULT_LATE_ACK] = FAULT_ALWAYS, .limit = 1};
    expect(&rig, SEND_ABC, "");
    emulator_advance(rig.emulator, 3000);
    expect(&rig, "", "06");
    rig_stop(&rig);
}

static void gives_the_kit160_a_plain_stream_with_flow_control(void **state)
{
    Rig rig;
    rig_start(&rig, "KIT160-6", NO_MEMORY, NULL);
    expect(&rig, "1B 53 02 11 12", "11 12");
    expect(&rig, "1B 58 0A", "");
    static const uint8_t zeros[5000];
    emulator_receive(rig.emulator, (ByteView){zeros, sizeof zeros});
    expect(&rig, "1B 53 01 41", "");
    assert_false(emulator_is_ready(rig.emulator));
    emulator_advance(rig.emulator, 1000);
    expect(&rig, "", "41");
    rig_stop(&rig);
}

static void works_the_display_by_control_lines(void **state)
{
    Rig rig;
    Error error;
    bool quit = false;
    rig_start(&rig, "eDIP240-7", NO_MEMORY, NULL);
    display_receive(rig.display, LITERAL("#AT 0,0,50,30,65,66,\"Go\"\r\n"));
    assert_true(control_run(rig.display, " Touch 010, 10\r", &quit, &error));
    assert_bytes_equal(display_send_buffer(rig.display), LITERAL("\033A\1A\033A\1B"));
    assert_false(control_run(rig.display, "touch 10,128", &quit, &error));
    assert_string_equal(error.message, "128 is outside 0..127");
    assert_int_equal(error.column, 10);
    assert_false(control_run(rig.display, "reset now", &quit, &error));
    assert_false(control_run(rig.display, "tuch 1,1", &quit, &error));
    assert_contains(error.message, "'tuch' is none of: touch, press");
    assert_false(quit);
    assert_true(control_run(rig.display, "quit", &quit, &error));
    assert_true(quit);
    rig_stop(&rig);
}

// 31C3 is the published check value of CRC-16/XMODEM.
static void keeps_version_1_of_the_state_file(void **state)
{
    ByteView stored = LITERAL("kmcc emulator state 1\neDIP240-7 9 31C3\n123456789"), memory;
    const Target *target;
    Error error;
    assert_true(state_file_read(stored, &target, &memory, &error));
    assert_string_equal(target->name, "eDIP240-7");
    assert_bytes_equal(memory, LITERAL("123456789"));
    Bytes file = {0};
    state_file_write(target, memory, &file);
    assert_bytes_equal(bytes_view(&file), stored);
    for (size_t i = 0; i < file.size; i++) {
        assert_false(state_file_read((ByteView){file.data, i}, &target, &memory, &error));
        file.data[i] ^= 1;
        assert_false(state_file_read(bytes_view(&file), &target, &memory, &error));
        file.data[i] ^= 1;
    }
    bytes_free(&file);
    assert_false(state_file_read(LITERAL("kmcc emulator state 12\n"), &target, &memory, &error));
    assert_contains(error.message, "use a newer one");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(draws_the_data_sheets_line),
        cmocka_unit_test(reports_each_familys_settings),
        cmocka_unit_test(hands_out_the_send_buffer_in_packets_of_the_set_size),
        cmocka_unit_test(refuses_a_packet_that_is_too_long_or_finds_no_room),
        cmocka_unit_test(drops_half_a_packet_after_the_time_out),
        cmocka_unit_test(answers_only_while_selected),
        cmocka_unit_test(carries_960_bytes_a_second_at_9600_baud),
        cmocka_unit_test(injects_faults_until_they_pass),
        cmocka_unit_test(gives_the_kit160_a_plain_stream_with_flow_control),
        cmocka_unit_test(works_the_display_by_control_lines),
        cmocka_unit_test(keeps_version_1_of_the_state_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
