// The stored formats: G16 with its run-length code, BLH, patterns and borders.
#include "imgconv/blh.h"
#include "imgconv/tiles.h"
#include "support/random.h"
#include "tests/support/pictures.h"
#include "tests/support/testing.h"

static void check_rle(Bytes row, size_t unit_size, const char *expected_hex)
{
    Bytes code = {0};
    Bytes expected = from_hex(expected_hex);
    rle_encode_row(row.data, row.size / unit_size, unit_size, &code);
    assert_bytes_equal(bytes_view(&code), bytes_view(&expected));
    bytes_free(&code);
    bytes_free(&expected);
    bytes_free(&row);
}

static void rle_gives_the_manuals_examples(void **state)
{
    (void)state;
    check_rle(from_hex("00 00 00 00 00 12 34 56 78 FF FF FF FF FF FF FF"), 1,
              "84 00 03 12 34 56 78 86 FF");
    check_rle(from_hex("00 00 00 00 00 00 00 00 00 00 34 12 78 56 CD AB "
                       "FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF"),
              2, "84 00 00 02 34 12 78 56 CD AB 87 FF FF");
}

static void pairs_and_the_rest_of_a_long_run_are_runs(void **state)
{
    (void)state;
    check_rle(from_hex("01 02 02 03"), 1, "00 01 81 02 00 03");
    Bytes row = {0};
    bytes_fill(&row, 7, 257);
    bytes_put(&row, 9, 1);
    check_rle(row, 1, "FF 07 FF 07 80 07 00 09");
}

static bool is_coded(size_t run)
{
    uint8_t row[20];
    for (size_t i = 0; i < sizeof row; i++)
        row[i] = (uint8_t)(i < run ? 0 : i);
    G16Image image = {.frame = {.width = sizeof row, .height = 1}};
    g16_encode_rows(&image, 8, row, RLE_AUTOMATIC);
    bytes_free(&image.data);
    return image.frame.rle;
}

static void rle_must_save_more_than_a_tenth(void **state)
{
    (void)state;
    assert_false(is_coded(5)); // 2 + 1 + 15 = 18 of 20 bytes
    assert_true(is_coded(6));
}

static void check_identity(Random *random, unsigned depth, RleMode mode)
{
    G16Image image = {.frame = {.width = (uint16_t)(1 + random_next(random) % 300),
                                .height = (uint16_t)(1 + random_next(random) % 5)}};
    size_t count = (size_t)image.frame.width * image.frame.height;
    uint64_t run = 1U << random_next(random) % 9;
    uint16_t *values = mem_zeroed(count, sizeof *values);
    for (size_t i = 0; i < count; i++)
        values[i] = i && random_next(random) % run
                        ? values[i - 1]
                        : (uint16_t)(random_next(random) % (1U << depth));
    g16_encode_values(&image, depth, values, image.frame.width, mode);
    if (mode != RLE_AUTOMATIC)
        assert_int_equal(image.frame.rle, mode == RLE_ALWAYS);
    G16Header header = {.colors = {.depth = (uint8_t)depth}};
    header.colors.count = depth == 4 || depth == 8 ? (uint16_t)(1U << depth) : 0;
    Resource resource = {0};
    Error error;
    assert_true(g16_write(&header, &image, 1, &resource.data, &error));
    G16 g16 = g16_of(&resource);
    assert_int_equal(g16.size, resource.data.size);
    uint16_t *decoded = g16_frame_values(&g16, 0);
    assert_memory_equal(decoded, values, count * sizeof *values);
    free(decoded);
    free(values);
    bytes_free(&image.data);
    resource_free(&resource);
}

static void decoding_undoes_encoding_at_every_depth(void **state)
{
    (void)state;
    static const unsigned depths[] = {1, 4, 8, 16};
    Random random = {16};
    for (size_t i = 0; i < 2400; i++)
        check_identity(&random, depths[i % 4], (RleMode)(i % 3));
}

// Codes 65 to 67 at one bit: 3x2 raw, a missing one, and 16x1 coded with a delay of 5.
static const char font_hex[] = "1B 55 4C 00 00 00 00 47 31 36 01 00 00 00 00 00 41 43 10 00 02 00 "
                               "03 00 02 00 2E 00 00 00 00 00 00 00 00 00 00 00 "
                               "10 00 01 00 30 00 00 85 A0 40 81 F0";

static void a_file_is_laid_out_as_the_manual_says(void **state)
{
    (void)state;
    G16Image *images = mem_zeroed(3, sizeof *images);
    images[0].frame = (G16Frame){.width = 3, .height = 2};
    images[2].frame = (G16Frame){.width = 16, .height = 1, .delay = 5};
    g16_encode_rows(&images[0], 1, (uint8_t[]){0xA0, 0x40}, RLE_NEVER);
    g16_encode_rows(&images[2], 1, (uint8_t[]){0xF0, 0xF0}, RLE_ALWAYS);
    Resource file = {0};
    Error error;
    assert_true(
        g16_write(&(G16Header){.colors.depth = 1, .first = 65}, images, 3, &file.data, &error));
    Bytes expected = from_hex(font_hex);
    assert_bytes_equal(bytes_view(&file.data), bytes_view(&expected));
    G16 g16 = g16_of(&file);
    Bitmap glyph = g16_frame_bitmap(&g16, 0);
    assert_drawn(&glyph, "kwk|wkw");
    bitmap_free(&glyph);
    bytes_free(&expected);
    resource_free(&file);
    g16_images_free(images, 3);
}

static void the_length_is_known_once_the_last_byte_has_come(void **state)
{
    (void)state;
    Bytes file = from_hex(font_hex);
    size_t whole = file.size;
    bytes_put_text(&file, "#DL");
    Error error;
    for (size_t skipped = 0; skipped <= G16_PREFIX_SIZE; skipped += G16_PREFIX_SIZE) {
        for (size_t length = 0; skipped + length <= file.size; length++) {
            size_t size;
            bool complete = skipped + length >= whole;
            assert_int_equal(g16_measure((ByteView){file.data + skipped, length}, &size, &error),
                             complete ? MEASURE_COMPLETE : MEASURE_INCOMPLETE);
            assert_in_range(size, complete ? whole - skipped : length + 1, whole - skipped);
        }
    }
    bytes_free(&file);
}

static void damage_is_named(void **state)
{
    (void)state;
    static const struct {
        size_t at;
        uint8_t value;
        const char *message;
    } cases[] = {{8, '2', "does not start with a G16 header"},
                 {10, 2, "2 bits a dot"},
                 {17, 0x40, "from 65 down to 64"},
                 {26, 0x2D, "image 65 would start inside"},
                 {24, 9, "image 65 is cut short"},
                 {48, 0x82, "image 67 has a run that passes"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Bytes file = from_hex(font_hex);
        file.data[cases[i].at] = cases[i].value;
        G16 g16;
        Error error;
        assert_false(g16_read(bytes_view(&file), &g16, &error));
        assert_contains(error.message, cases[i].message);
        bytes_free(&file);
    }
}

// The header's transparency flag is clear, as the vendor's editor leaves it for an opaque dial.
static void an_instruments_frames_are_always_transparent(void **state)
{
    (void)state;
    Resource file = {.data = from_hex("49 31 36 10 00 1F 00 00 00 00 01 01 00 01 00 "
                                      "00 00 00 00 00 00 00 00 00 00 00 00 "
                                      "01 00 01 00 3A 00 00 00 00 00 00 00 "
                                      "01 00 01 00 3C 00 00 00 00 00 00 00 1F 00 1F 00")};
    G16 g16 = g16_of(&file);
    for (size_t i = 0; i < 2; i++) {
        Bitmap bitmap = g16_frame_bitmap(&g16, i);
        assert_drawn(&bitmap, i ? "." : "b");
        bitmap_free(&bitmap);
    }
    resource_free(&file);
}

static void blh_has_two_orders_of_bits(void **state)
{
    (void)state;
    static const char rows[] = "kkwwwwwwk|wwwwwwwkw";
    const ByteView expected[] = {LITERAL("\x09\x02\xC0\x80\x01\x00"),
                                 LITERAL("\x09\x02\x03\x01\x80\x00")};
    Bitmap bitmap = draw(rows);
    for (BlhOrder order = BLH_LEFT_IN_BIT_7; order <= BLH_LEFT_IN_BIT_0; order++) {
        Bytes file = {0};
        Blh blh;
        Error error;
        assert_true(blh_write(&bitmap, order, &file, &error));
        assert_bytes_equal(bytes_view(&file), expected[order]);
        assert_false(blh_read((ByteView){file.data, file.size - 1}, order, &blh, &error));
        assert_true(blh_read(bytes_view(&file), order, &blh, &error));
        Bitmap again = blh_bitmap(&blh);
        assert_drawn(&again, rows);
        bitmap_free(&again);
        bytes_free(&file);
    }
    bitmap_free(&bitmap);
}

static void a_border_is_nine_tiles_and_rebuilds_from_its_g16(void **state)
{
    (void)state;
    Bytes stored = from_hex("02 12 01 03");
    for (uint32_t color = 0; color < 18; color++)
        bytes_put(&stored, color / 2 * 0x1111, 2);
    for (uint8_t tile = 0; tile < 18; tile++)
        bytes_fill(&stored, tile, 64);
    Tiles border;
    Error error;
    assert_false(border_read((ByteView){stored.data, stored.size - 1}, &border, &error));
    assert_true(border_read(bytes_view(&stored), &border, &error));
    assert_int_equal(border.indices[0][7][16], 2);
    assert_int_equal(border.indices[1][8][7], 12);
    Bytes file = {0};
    tiles_write_g16(&border, &file);
    Resource again = converted(request_for("eDIPTFT43-A", OBJECT_BORDER), &file, 1);
    assert_bytes_equal(bytes_view(&again.data), bytes_view(&stored));
    resource_free(&again);
    bytes_free(&stored);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rle_gives_the_manuals_examples),
        cmocka_unit_test(pairs_and_the_rest_of_a_long_run_are_runs),
        cmocka_unit_test(rle_must_save_more_than_a_tenth),
        cmocka_unit_test(decoding_undoes_encoding_at_every_depth),
        cmocka_unit_test(a_file_is_laid_out_as_the_manual_says),
        cmocka_unit_test(the_length_is_known_once_the_last_byte_has_come),
        cmocka_unit_test(damage_is_named),
        cmocka_unit_test(an_instruments_frames_are_always_transparent),
        cmocka_unit_test(blh_has_two_orders_of_bits),
        cmocka_unit_test(a_border_is_nine_tiles_and_rebuilds_from_its_g16),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
