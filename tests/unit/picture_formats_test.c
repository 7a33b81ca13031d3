// The readers, on files that are put together here from their formats' specifications.
// tests/cli/image_formats.sh has the files that another program writes.
#include <libdeflate.h>

#include "imgconv/export.h"
#include "imgconv/formats/png.h"
#include "imgconv/picture.h"
#include "support/random.h"
#include "tests/support/pictures.h"
#include "tests/support/testing.h"

static void expect_dots(Bytes file, const char *rows)
{
    Bitmap bitmap = {0};
    Error error;
    if (!bitmap_decode(bytes_view(&file), &bitmap, &error))
        fail_msg("%s", error.message);
    assert_drawn(&bitmap, rows);
    bitmap_free(&bitmap);
    bytes_free(&file);
}

static void expect_error(Bytes file, const char *message)
{
    Bitmap bitmap;
    Error error;
    assert_false(bitmap_decode(bytes_view(&file), &bitmap, &error));
    assert_contains(error.message, message);
    bytes_free(&file);
}

static void put_hex(Bytes *file, const char *hex)
{
    Bytes bytes = from_hex(hex);
    bytes_append(file, bytes.data, bytes.size);
    bytes_free(&bytes);
}

typedef struct {
    uint32_t header_size;
    int32_t width, height;
    uint32_t depth, compression;
    const char *masks, *palette, *dots;
} BmpParts;

static Bytes bmp_of(BmpParts parts)
{
    Bytes file = from_hex("42 4D 00 00 00 00 00 00 00 00 00 00 00 00");
    size_t size_field = parts.header_size == 12 ? 2 : 4;
    bytes_put(&file, parts.header_size, 4);
    bytes_put(&file, (uint32_t)parts.width, size_field);
    bytes_put(&file, (uint32_t)parts.height, size_field);
    bytes_put(&file, 1, 2);
    bytes_put(&file, parts.depth, 2);
    if (parts.header_size >= 40) {
        bytes_put(&file, parts.compression, 4);
        bytes_fill(&file, 0, 20);
        put_hex(&file, parts.masks);
    }
    if (file.size < 14 + parts.header_size)
        bytes_fill(&file, 0, 14 + parts.header_size - file.size);
    put_hex(&file, parts.palette);
    store_le(file.data + 10, (uint32_t)file.size, 4);
    put_hex(&file, parts.dots);
    return file;
}

#define KRGB "00 00 00 00 00 00 FF 00 00 FF 00 00 FF 00 00 00"

static void every_kind_of_bmp_gives_its_dots(void **state)
{
    (void)state;
    static const struct {
        BmpParts parts;
        const char *rows;
    } cases[] = {
        {{40, 3, 2, 1, 0, "", "00 00 00 00 FF FF FF 00", "40 00 00 00 A0 00 00 00"}, "wkw|kwk"},
        {{40, 3, 2, 1, 0, "", "FF FF FF 00 00 00 00 00", "A0 00 00 00 40 00 00 00"}, "wkw|kwk"},
        {{40, 3, 1, 2, 0, "", KRGB, "6C 00 00 00"}, "rgb"},
        {{40, 3, -2, 4, 0, "", KRGB, "12 30 00 00 00 10 00 00"}, "rgb|kkr"},
        {{12, 2, 2, 8, 0, "", "00 00 FF FF 00 00", "00 01 00 00 01 01 00 00"}, "bb|rb"},
        {{16, 2, 1, 8, 0, "", KRGB, "03 02"}, "bg"},
        {{40, 5, 3, 8, 1, "", KRGB, "05 01 00 00 00 03 01 02 03 00 00 02 01 01 01 02 00 01"},
         "kkkkg|rgbkk|rrrrr"},
        {{40, 7, 2, 4, 2, "", KRGB, "07 12 00 00 00 05 32 13 20 00 02 11 00 01"},
         "bgrbgrr|rgrgrgr"},
        {{40, 3, 1, 16, 0, "", "", "00 7C E0 03 1F 00 00 00"}, "rgb"},
        {{40, 3, 1, 16, 3, "00 F8 00 00 E0 07 00 00 1F 00 00 00", "", "00 F8 E0 07 FF FF 00 00"},
         "rgw"},
        {{108, 1, 2, 24, 0, "", "", "FF 00 00 00 00 FF FF 00"}, "y|b"},
        {{40, 2, 1, 32, 0, "", "", "00 00 FF 00 00 FF 00 7F"}, "rg"},
        {{124, 2, 1, 32, 3, "00 00 00 FF 00 00 FF 00 00 FF 00 00 FF 00 00 00", "",
          "FF 00 00 FF 00 FF FF FF"},
         "r."},
        {{124, 2, 1, 32, 3, "00 00 00 FF 00 00 FF 00 00 FF 00 00 FF 00 00 00", "",
          "00 00 00 FF 00 FF FF FF"},
         "rw"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_dots(bmp_of(cases[i].parts), cases[i].rows);
}

static void a_damaged_bmp_says_why(void **state)
{
    (void)state;
    expect_error(bmp_of((BmpParts){40, 2, 2, 24, 0, "", "", "00 00"}), "has 56 of 68 bytes");
    expect_error(bmp_of((BmpParts){40, 1, 1, 8, 0, "", KRGB, "04"}), "uses colour 4");
    expect_error(bmp_of((BmpParts){40, 1, 1, 7, 0, "", KRGB, "00"}), "7 bits a dot");
    expect_error(bmp_of((BmpParts){40, 4, 1, 8, 1, "", KRGB, "05 01"}), "passes the end");
    expect_error(bmp_of((BmpParts){40, 4, 2, 8, 1, "", KRGB, "04 01 00 00"}), "after 1 of 2 rows");
    expect_error(bmp_of((BmpParts){40, 8001, 8000, 1, 0, "", KRGB, "00"}), "64 million dots");
    expect_error(bmp_of((BmpParts){40, 0, 1, 1, 0, "", KRGB, "00"}), "no dots");
}

// The bytewise path, and the general one that RemoveBorder forces although it finds no border.
static void a_one_bit_bmp_becomes_the_same_blh_by_both_paths(void **state)
{
    (void)state;
    const BmpParts files[] = {
        {40, 9, 2, 1, 0, "", "00 00 00 00 FF FF FF 00", "BF 7F 00 00 7E 80 00 00"},
        {40, 9, -2, 1, 0, "", "FF FF FF 00 00 FF FF 00", "81 7F FF FF 40 FF FF FF"}};
    for (size_t i = 0; i < 8; i++) {
        ResourceRequest request = request_for(i & 1 ? "KIT160-6" : "eDIP240-7", OBJECT_PICTURE);
        request.options.remove_border = i & 2 ? BORDER_CUT_CLEAR : BORDER_KEEP;
        Resource blh = converted(request, (Bytes[]){bmp_of(files[i / 4])}, 1);
        assert_bytes_equal(bytes_view(&blh.data), i & 1 ? LITERAL("\x09\x02\x81\x00\x02\x01")
                                                        : LITERAL("\x09\x02\x81\x00\x40\x80"));
        resource_free(&blh);
    }
}

// As the PNG specification words it.
static int predict(unsigned filter, int a, int b, int c)
{
    int p = a + b - c;
    int paeth = abs(p - a) <= abs(p - b) && abs(p - a) <= abs(p - c) ? a
                : abs(p - b) <= abs(p - c)                           ? b
                                                                     : c;
    return (int[]){0, a, b, (a + b) / 2, paeth}[filter];
}

static void check_filter(Random *random, unsigned filter, size_t dot_size)
{
    enum { MAX_DOTS = 60, MARGIN = 8 };
    uint8_t above[MARGIN + MAX_DOTS * 8] = {0};
    uint8_t row[sizeof above] = {0};
    uint8_t filtered[sizeof above] = {0};
    size_t size = dot_size * (1 + random_next(random) % MAX_DOTS);
    bool first_row = random_next(random) % 4 == 0;
    // From noise to rows that are flat, or like the one above, for many dots.
    uint64_t calm = 1U << random_next(random) % 9;
    bool like_above = random_next(random) % 2;
    for (size_t i = MARGIN; i < MARGIN + size; i++) {
        if (!first_row)
            above[i] =
                random_next(random) % calm ? above[i - dot_size] : (uint8_t)random_next(random);
        row[i] = like_above ? above[i] : row[i - dot_size];
        if (random_next(random) % calm == 0)
            row[i] = (uint8_t)random_next(random);
        filtered[i] =
            (uint8_t)(row[i] - predict(filter, row[i - dot_size], above[i], above[i - dot_size]));
    }
    png_unfilter(filter, filtered + MARGIN, first_row ? NULL : above + MARGIN, size, dot_size);
    assert_memory_equal(filtered, row, sizeof row);
}

static void png_filters_are_undone_for_every_size_of_dot(void **state)
{
    (void)state;
    static const size_t dot_sizes[] = {1, 2, 3, 4, 6, 8};
    Random random = {5};
    for (size_t i = 0; i < 9000; i++)
        check_filter(&random, i % 5, dot_sizes[i % 6]);
}

static Bytes png_of(const char *rows)
{
    Bitmap bitmap = draw(rows);
    Bytes file = {0};
    png_write(&bitmap, &file);
    bitmap_free(&bitmap);
    return file;
}

// Changes a byte of the header, and mends the checksum.
static Bytes png_with(size_t offset, uint8_t value)
{
    Bytes file = png_of("rg|b.");
    file.data[16 + offset] = value;
    store_le(file.data + 29, __builtin_bswap32(libdeflate_crc32(0, file.data + 12, 17)), 4);
    return file;
}

static void a_damaged_png_says_why(void **state)
{
    (void)state;
    expect_dots(png_with(3, 2), "rg|b.");
    expect_error(png_with(7, 3), "too little data");
    expect_error(png_with(9, 5), "colour type 5");
    expect_error(png_with(0, 0x7F), "64 million dots");
    Bytes file = png_of("rg|b.");
    file.data[file.size - 18] ^= 1;
    expect_error(file, "fails its checksum");
    file = png_of("rg|b.");
    file.data[4] = '\n';
    expect_error(file, "as text");
}

static void tga_rows_may_run_from_any_corner(void **state)
{
    (void)state;
    static const char *const expected[] = {"by|rg", "yb|gr", "rg|by", "gr|yb"};
    for (size_t corner = 0; corner < 4; corner++) {
        Bytes file = tga_of(draw("rg|by"));
        file.data[17] = (uint8_t)(corner << 4 | 8);
        expect_dots(file, expected[corner]);
    }
}

static void tga_has_one_bit_alpha_and_odd_palettes(void **state)
{
    (void)state;
    expect_dots(from_hex("00 00 02 00 00 00 00 00 00 00 00 00 02 00 01 00 10 21 00 FC 1F 00"),
                "r.");
    expect_dots(from_hex("00 01 02 00 00 01 00 18 00 00 00 00 01 00 01 00 18 20 00 FF 00 FF 00 00"),
                "b");
    expect_dots(
        from_hex("00 01 01 05 00 02 00 18 00 00 00 00 02 00 01 00 08 20 00 FF 00 FF 00 00 06 05"),
        "bg");
}

static void no_start_of_a_file_passes_for_the_whole(void **state)
{
    (void)state;
    Bytes files[] = {png_of("rg|b."), tga_of(draw("rg|b.")),
                     bmp_of((BmpParts){40, 4, 1, 8, 0, "", KRGB, "00 01 02 03"}),
                     // One black dot, without the closing byte, which may be missing.
                     from_hex("47 49 46 38 39 61 01 00 01 00 80 00 00 00 00 00 FF FF FF "
                              "2C 00 00 00 00 01 00 01 00 00 02 02 44 01 00")};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        for (size_t size = 0; size <= files[i].size; size++) {
            Bitmap bitmap = {0};
            Error error;
            assert_int_equal(bitmap_decode((ByteView){files[i].data, size}, &bitmap, &error),
                             size == files[i].size);
            bitmap_free(&bitmap);
        }
        bytes_free(&files[i]);
    }
}

static void a_blh_may_start_like_another_format(void **state)
{
    (void)state;
    static const char *const starts[] = {"42 4D", "FF D8 FF E0", "1B 55 4C", "89 50"};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        Bytes file = from_hex(starts[i]);
        bytes_fill(&file, 0, 2 + (file.data[0] + 7U) / 8 * file.data[1] - file.size);
        assert_true(picture_is_blh(bytes_view(&file)));
        bytes_free(&file);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_bmp_gives_its_dots),
        cmocka_unit_test(a_damaged_bmp_says_why),
        cmocka_unit_test(a_one_bit_bmp_becomes_the_same_blh_by_both_paths),
        cmocka_unit_test(png_filters_are_undone_for_every_size_of_dot),
        cmocka_unit_test(a_damaged_png_says_why),
        cmocka_unit_test(tga_rows_may_run_from_any_corner),
        cmocka_unit_test(tga_has_one_bit_alpha_and_odd_palettes),
        cmocka_unit_test(no_start_of_a_file_passes_for_the_whole),
        cmocka_unit_test(a_blh_may_start_like_another_format),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
