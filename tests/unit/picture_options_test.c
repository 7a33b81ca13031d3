// What the options of the compiler manual's chapter 4.5 do, and how colours are reduced.
#include "imgconv/colors/nearest.h"
#include "imgconv/export.h"
#include "imgconv/tiles.h"
#include "support/random.h"
#include "tests/support/pictures.h"
#include "tests/support/testing.h"

static ResourceRequest tft(ObjectKind kind)
{
    return request_for("eDIPTFT43-A", kind);
}

static Resource picture(ResourceRequest request, Bitmap bitmap)
{
    return converted(request, (Bytes[]){tga_of(bitmap)}, 1);
}

static void expect_frame(const Resource *resource, size_t index, const char *rows)
{
    G16 g16 = g16_of(resource);
    Bitmap bitmap = g16_frame_bitmap(&g16, index);
    assert_drawn(&bitmap, rows);
    bitmap_free(&bitmap);
}

static void expect_picture(ResourceRequest request, Bitmap bitmap, const char *rows)
{
    Resource resource = picture(request, bitmap);
    expect_frame(&resource, 0, rows);
    resource_free(&resource);
}

static Bitmap flat(uint32_t width, uint32_t height, Rgba color)
{
    Bitmap bitmap = bitmap_create(width, height);
    for (size_t i = 0, count = bitmap_dot_count(&bitmap); i < count; i++)
        bitmap.dots[i] = color;
    return bitmap;
}

// Dot i has the RGB565 value `first + i`, while `colors` last; the rest are transparent.
static Bitmap counted_colors(uint32_t width, uint32_t height, unsigned first, unsigned colors)
{
    Bitmap bitmap = bitmap_create(width, height);
    for (unsigned i = 0; i < colors; i++)
        bitmap.dots[i] = rgba_of((uint16_t)(first + i));
    return bitmap;
}

static void a_picture_has_the_bytes_that_the_manual_describes(void **state)
{
    (void)state;
    Resource resource = picture(tft(OBJECT_PICTURE), draw("rb.|bbr"));
    Bytes expected = from_hex("1B 55 4C 00 00 00 00 47 31 36 04 01 00 03 00 03 01 01 03 00 02 00 "
                              "CB AF 00 F8 1F 00 03 00 02 00 24 00 00 00 12 00 22 10");
    assert_bytes_equal(bytes_view(&resource.data), bytes_view(&expected));
    bytes_free(&expected);
    resource_free(&resource);
}

static void the_depth_is_the_least_that_loses_nothing(void **state)
{
    (void)state;
    static const unsigned cases[][3] = {{2, 0, 4},   {16, 0, 4},  {16, 1, 8},   {17, 0, 8},
                                        {255, 1, 8}, {256, 0, 8}, {256, 1, 16}, {257, 0, 16}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        // Among the colours is the one that is usually the transparent one.
        unsigned colors = cases[i][0];
        Bitmap bitmap = counted_colors(colors + cases[i][1], 1, 0xAFCA, colors);
        Resource resource =
            picture(tft(OBJECT_PICTURE), bitmap_part(&bitmap, bitmap_area(&bitmap)));
        G16 g16 = g16_of(&resource);
        assert_int_equal(g16.header.colors.depth, cases[i][2]);
        Bitmap stored = g16_frame_bitmap(&g16, 0);
        assert_memory_equal(stored.dots, bitmap.dots, bitmap.width * sizeof(Rgba));
        bitmap_free(&stored);
        bitmap_free(&bitmap);
        resource_free(&resource);
    }
}

static void with_every_colour_in_use_no_dot_turns_transparent(void **state)
{
    (void)state;
    Resource resource = picture(tft(OBJECT_PICTURE), counted_colors(256, 257, 0, RGB565_COUNT));
    G16 g16 = g16_of(&resource);
    Bitmap stored = g16_frame_bitmap(&g16, 0);
    for (size_t i = 0; i < bitmap_dot_count(&stored); i++)
        assert_int_equal(stored.dots[i].a, i < RGB565_COUNT ? 255 : 0);
    bitmap_free(&stored);
    resource_free(&resource);
}

static void only_a_black_and_white_one_bit_file_gives_one_bit(void **state)
{
    (void)state;
    static const struct {
        const char *rows;
        bool one_bit_file;
        unsigned depth;
    } cases[] = {{"kw", true, 1}, {"kw", false, 4}, {"rb", true, 4}, {"k.", true, 4}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Bitmap bitmap = draw(cases[i].rows);
        Bytes file = {0};
        (cases[i].one_bit_file ? png_write : png_write_colored)(&bitmap, &file);
        Resource resource = converted(tft(OBJECT_PICTURE), &file, 1);
        assert_int_equal(g16_of(&resource).header.colors.depth, cases[i].depth);
        expect_frame(&resource, 0, cases[i].rows);
        resource_free(&resource);
        bitmap_free(&bitmap);
    }
}

static void make_transparent_picks_one_of_nine_places(void **state)
{
    (void)state;
    ResourceRequest request = tft(OBJECT_PICTURE);
    for (unsigned place = 0; place < 9; place++) {
        request.options.make_transparent = (int)place + 1;
        Resource resource = picture(request, counted_colors(3, 3, 1, 9));
        G16 g16 = g16_of(&resource);
        Bitmap stored = g16_frame_bitmap(&g16, 0);
        for (size_t i = 0; i < 9; i++)
            assert_int_equal(stored.dots[i].a, i == place ? 0 : 255);
        bitmap_free(&stored);
        resource_free(&resource);
    }
    expect_picture(request, draw("rg|gr"), ".g|g.");
    expect_picture(request, draw(".g|gr"), ".g|gr");
}

static void alpha_below_the_threshold_is_transparent(void **state)
{
    (void)state;
    static const struct {
        int threshold;
        const char *rows;
    } cases[] = {{128, "..rr"}, {0, "rrrr"}, {1, ".rrr"}, {255, "...r"}};
    ResourceRequest request = tft(OBJECT_PICTURE);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Bitmap bitmap = draw("rrrr");
        bitmap.dots[0].a = 0;
        bitmap.dots[1].a = 127;
        bitmap.dots[2].a = 128;
        request.options.alpha_threshold = cases[i].threshold;
        expect_picture(request, bitmap, cases[i].rows);
    }
}

static void remove_border_has_five_modes(void **state)
{
    (void)state;
    static const char *const borders[] = {"wwww|wrgw|wwww", "....|.rg.|...."};
    // For each mode and border, whether it is cut: if the picture fits, and if it does not.
    static const bool cuts[5][2][2] = {
        {{0, 0}, {0, 0}}, {{1, 1}, {1, 1}}, {{0, 1}, {0, 1}}, {{0, 0}, {1, 1}}, {{0, 0}, {0, 1}}};
    for (int i = 0; i < 20; i++) {
        int too_large = i % 2;
        ResourceRequest request = tft(OBJECT_PICTURE);
        request.options.remove_border = i / 4;
        request.options.max_width = request.options.max_height = 4 - too_large;
        Resource resource = picture(request, draw(borders[i / 2 % 2]));
        if (cuts[i / 4][i / 2 % 2][too_large])
            expect_frame(&resource, 0, "rg");
        else
            assert_int_equal(resource.width, 4 - too_large);
        resource_free(&resource);
    }
}

static void max_size_and_its_defaults(void **state)
{
    (void)state;
    static const struct {
        const char *target;
        int max_width, max_height, proportional;
        unsigned width, height, stored_width, stored_height, warnings;
    } cases[] = {
        {"eDIPTFT43-A", 0, 0, 1, 480, 272, 480, 272, 0},
        {"eDIPTFT32-A", 0, 0, 1, 640, 100, 320, 50, 1},
        {"eDIPTFT43-A", 50, 50, 1, 30, 100, 15, 50, 0},
        {"eDIPTFT43-A", 50, 40, 0, 100, 60, 50, 40, 0},
        {"eDIPTFT43-A", 900, 9, 1, 900, 2, 900, 2, 0},
        {"eDIPTFT43-A", 9, 9, 1, 9000, 1, 9, 1, 0},
        {"eDIP240-7", 0, 0, 1, 128, 255, 128, 255, 0},
        {"eDIP240-7", 0, 0, 1, 256, 256, 128, 128, 1},
        {"eDIP240-7", 900, 900, 1, 510, 20, 255, 10, 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ResourceRequest request = request_for(cases[i].target, OBJECT_PICTURE);
        request.options.max_width = cases[i].max_width;
        request.options.max_height = cases[i].max_height;
        request.options.proportional = cases[i].proportional;
        Resource resource = picture(request, flat(cases[i].width, cases[i].height, RGBA_BLACK));
        assert_int_equal(resource.width, cases[i].stored_width);
        assert_int_equal(resource.height, cases[i].stored_height);
        assert_int_equal(resource.warnings.count, cases[i].warnings);
        resource_free(&resource);
    }
}

static void shrinking_averages_and_takes_no_colour_from_transparent_dots(void **state)
{
    (void)state;
    ResourceRequest request = tft(OBJECT_PICTURE);
    request.options.max_width = request.options.max_height = 4;
    request.options.remove_border = BORDER_KEEP;
    for (uint32_t width = 16; width <= 400; width *= 5) {
        Bitmap half = flat(width, 1, (Rgba){0, 255, 0, 0});
        Bitmap stripes = flat(width, 1, RGBA_BLACK);
        for (size_t x = 0; x < width / 2; x++) {
            half.dots[x] = (Rgba){255, 0, 0, 255};
            stripes.dots[2 * x] = RGBA_WHITE;
        }
        expect_picture(request, half, "rr..");
        Resource resource = picture(request, stripes);
        G16 g16 = g16_of(&resource);
        Bitmap grey = g16_frame_bitmap(&g16, 0);
        assert_in_range(grey.dots[1].g, 120, 136);
        bitmap_free(&grey);
        resource_free(&resource);
    }
}

// The worst error in the mean red of a column of a grey ramp, in sixteenths of a level.
static int worst_column_of_ramp(int depth, int dithering)
{
    enum { WIDTH = 192, HEIGHT = 64, DARKEST = 32, GROUP = 4 };
    ResourceRequest request = tft(OBJECT_PICTURE);
    request.options.max_color_depth = depth;
    request.options.dithering = dithering;
    Bitmap ramp = bitmap_create(WIDTH, HEIGHT);
    for (size_t i = 0; i < bitmap_dot_count(&ramp); i++) {
        uint8_t level = (uint8_t)(DARKEST + i % WIDTH);
        ramp.dots[i] = (Rgba){level, level, level, 255};
    }
    Resource resource = picture(request, ramp);
    G16 g16 = g16_of(&resource);
    assert_true(g16.header.colors.depth <= depth);
    Bitmap stored = g16_frame_bitmap(&g16, 0);
    int worst = 0;
    // Beyond a palette's darkest and lightest colours, dithering cannot help.
    for (int left = 16; left < WIDTH - 16; left += GROUP) {
        int sum = 0;
        for (int i = 0; i < GROUP * HEIGHT; i++)
            sum +=
                bitmap_at(&stored, left + i % GROUP, i / GROUP)->r - (DARKEST + left + i % GROUP);
        worst = MAX_OF(worst, abs(sum) * 16 / (GROUP * HEIGHT));
    }
    bitmap_free(&stored);
    resource_free(&resource);
    return worst;
}

static void dithering_keeps_the_mean_of_a_ramp(void **state)
{
    (void)state;
    // Undithered, the steps are 8, about 12, and 255 levels high.
    assert_true(worst_column_of_ramp(16, 1) < 16 && worst_column_of_ramp(16, 0) > 48);
    assert_true(worst_column_of_ramp(4, 1) < 24 && worst_column_of_ramp(4, 0) > 48);
    assert_true(worst_column_of_ramp(1, 1) < 256 && worst_column_of_ramp(1, 0) > 1600);
    assert_int_equal(worst_column_of_ramp(16, DITHER_PALETTE), worst_column_of_ramp(16, 0));
}

static void a_flat_colour_is_dithered_only_on_request(void **state)
{
    (void)state;
    for (int i = 0; i < 8; i++) {
        ResourceRequest request = tft(OBJECT_PICTURE);
        request.options.dithering = i % 4;
        Bitmap bitmap = flat(8, 8, (Rgba){103, 103, 103, 255});
        Bytes file = {0};
        if (i < 4)
            png_write_colored(&bitmap, &file);
        else
            bmp_write(&bitmap, &file);
        Resource resource = converted(request, &file, 1);
        StoredColors colors = g16_of(&resource).header.colors;
        if (i == 2 || i == 3 || i == 7)
            assert_true(colors.count > 1);
        else
            assert_true(colors.count == 1 && colors.palette[0] == (12 << 11 | 25 << 5 | 12));
        resource_free(&resource);
        bitmap_free(&bitmap);
    }
}

static void the_nearest_colour_is_the_one_that_a_full_search_finds(void **state)
{
    (void)state;
    Random random = {3};
    Nearest *nearest = nearest_create();
    for (unsigned count = 1; count <= MAX_COLORS; count += 51) {
        Rgba colors[MAX_COLORS];
        for (size_t i = 0; i < count; i++)
            colors[i] = rgba_of((uint16_t)random_next(&random));
        nearest_set_palette(nearest, colors, count);
        for (size_t round = 0; round < 3000; round++) {
            uint64_t bits = random_next(&random);
            Rgba dot = {(uint8_t)bits, (uint8_t)(bits >> 8), (uint8_t)(bits >> 16), 255};
            int best = INT32_MAX;
            for (int i = 0; i < (int)count; i++) {
                int r = dot.r - colors[i].r;
                int g = dot.g - colors[i].g;
                int b = dot.b - colors[i].b;
                best = MIN_OF(best, (r * r + g * g + b * b) * MAX_COLORS + i);
            }
            assert_int_equal(nearest_index(nearest, dot), best % MAX_COLORS);
        }
    }
    free(nearest);
}

static void reducing_leaves_room_for_the_transparent_colour(void **state)
{
    (void)state;
    ResourceRequest request = tft(OBJECT_PICTURE);
    for (int depth = 4; depth <= 8; depth += 4) {
        request.options.max_color_depth = depth;
        Resource resource = picture(request, counted_colors(100, 100, 0, 9000));
        G16 g16 = g16_of(&resource);
        assert_int_equal(g16.header.colors.depth, depth);
        Bitmap stored = g16_frame_bitmap(&g16, 0);
        for (size_t i = 0; i < bitmap_dot_count(&stored); i++)
            assert_int_equal(stored.dots[i].a, i < 9000 ? 255 : 0);
        bitmap_free(&stored);
        resource_free(&resource);
    }
}

static void compress_stores_only_what_changes(void **state)
{
    (void)state;
    ResourceRequest request = tft(OBJECT_ANIMATION);
    request.options.compress = 1;
    Resource resource = converted(
        request, (Bytes[]){tga_of(draw("rgb")), tga_of(draw("rgy")), tga_of(draw("kgy"))}, 3);
    expect_frame(&resource, 0, "rgb");
    expect_frame(&resource, 1, "..y");
    expect_frame(&resource, 2, "k..");
    resource_free(&resource);
    resource = converted(request, (Bytes[]){tga_of(draw("rg")), tga_of(draw("r."))}, 2);
    expect_frame(&resource, 1, "r.");
    assert_contains(resource.warnings.items[0], "without Compress");
    resource_free(&resource);
}

static void a_g16_is_kept_unless_an_option_asks_for_more(void **state)
{
    (void)state;
    // Eight bits for two colours, a spare entry, and RLE that does not pay.
    static const char hex[] = "1B 55 4C 00 00 00 00 47 31 36 08 00 00 03 00 00 07 07 02 00 01 00 "
                              "34 12 1F 00 00 F8 02 00 01 00 24 00 00 80 01 02 01";
    ResourceRequest request = tft(OBJECT_PICTURE);
    Bytes original = from_hex(hex);
    Resource kept = converted(request, (Bytes[]){from_hex(hex)}, 1);
    assert_bytes_equal(bytes_view(&kept.data), bytes_view(&original));
    request.options.do_rle = RLE_NEVER;
    Resource changed = converted(request, &original, 1);
    G16 g16 = g16_of(&changed);
    assert_false(g16_frame(&g16, 0).rle);
    expect_frame(&changed, 0, "rb");
    resource_free(&kept);
    resource_free(&changed);
}

static void an_instrument_keeps_only_a_frames_own_dots(void **state)
{
    (void)state;
    Bitmap clash = draw("wwww|wwww|....");
    clash.dots[0] = rgba_of(0xAFCB);
    Resource resource =
        converted(tft(OBJECT_INSTRUMENT),
                  (Bytes[]){tga_of(draw("wwww|wwww|....")), tga_of(draw("wwww|wrw.|...b")),
                            tga_of(draw("wwww|wwww|....")), tga_of(clash)},
                  4);
    G16 g16 = g16_of(&resource);
    expect_frame(&resource, 0, "wwww|wwww|....");
    expect_frame(&resource, 1, "r..|..b");
    assert_true(g16_frame(&g16, 1).x == 1 && g16_frame(&g16, 1).y == 1);
    expect_frame(&resource, 2, ".");
    expect_frame(&resource, 3, "?");

    Bytes file = {0};
    bytes_put(&file, (uint32_t)resource.data.size, 4);
    bytes_append(&file, resource.data.data, resource.data.size);
    bytes_put_text(&file, "settings of the editor");
    Resource again = converted(tft(OBJECT_INSTRUMENT), &file, 1);
    assert_bytes_equal(bytes_view(&again.data), bytes_view(&resource.data));
    resource_free(&again);
    resource_free(&resource);
}

static void two_border_images_share_one_palette(void **state)
{
    (void)state;
    Bitmap up = flat(24, 24, RGBA_BLACK);
    Bitmap down = flat(24, 24, RGBA_WHITE);
    up.dots[1] = RGBA_WHITE;
    down.dots[1] = RGBA_CLEAR;
    Resource resource = converted(tft(OBJECT_BORDER), (Bytes[]){tga_of(up), tga_of(down)}, 2);
    assert_memory_equal(resource.data.data, "\2\3\1\2\0\0\xFF\xFF\xCB\xAF\0\1\0", 13);
    assert_memory_equal(resource.data.data + 10 + 576, "\1\2\1", 3);
    resource_free(&resource);

    resource = picture(tft(OBJECT_BORDER), counted_colors(24, 24, 0, 576));
    Tiles border;
    Error error;
    assert_true(border_read(bytes_view(&resource.data), &border, &error));
    for (size_t i = 0; i < 576; i++)
        assert_true(abs(stored_color(&border.colors, border.indices[0][i / 24][i % 24]).b -
                        rgba_of((uint16_t)i).b) <= 17); // two steps of blue
    resource_free(&resource);
}

static void the_error_names_the_first_file_at_fault(void **state)
{
    (void)state;
    static const struct {
        ObjectKind kind;
        size_t count, failed;
        const char *message;
    } cases[] = {
        {OBJECT_INSTRUMENT, 4, 1, "the frame is 2x1, but the instrument's background is 1x1"},
        {OBJECT_ANIMATION, 4, 2, "this is not a BMP"},
        {OBJECT_PATTERN, 1, 0, "the picture is 1x1, but a pattern must be 8x8"},
        {OBJECT_BUTTON, 3, 0, "there are 3 files"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Bytes files[] = {tga_of(draw("r")), tga_of(draw("rg")), from_hex("41"), from_hex("41")};
        Resource resource;
        Error error;
        assert_false(convert_files(tft(cases[i].kind), files, cases[i].count, &resource, &error));
        assert_int_equal(resource.failed_path, cases[i].failed);
        assert_contains(error.message, cases[i].message);
        resource_free(&resource);
        for (size_t file = 0; file < COUNT_OF(files); file++)
            bytes_free(&files[file]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_picture_has_the_bytes_that_the_manual_describes),
        cmocka_unit_test(the_depth_is_the_least_that_loses_nothing),
        cmocka_unit_test(with_every_colour_in_use_no_dot_turns_transparent),
        cmocka_unit_test(only_a_black_and_white_one_bit_file_gives_one_bit),
        cmocka_unit_test(make_transparent_picks_one_of_nine_places),
        cmocka_unit_test(alpha_below_the_threshold_is_transparent),
        cmocka_unit_test(remove_border_has_five_modes),
        cmocka_unit_test(max_size_and_its_defaults),
        cmocka_unit_test(shrinking_averages_and_takes_no_colour_from_transparent_dots),
        cmocka_unit_test(dithering_keeps_the_mean_of_a_ramp),
        cmocka_unit_test(a_flat_colour_is_dithered_only_on_request),
        cmocka_unit_test(the_nearest_colour_is_the_one_that_a_full_search_finds),
        cmocka_unit_test(reducing_leaves_room_for_the_transparent_colour),
        cmocka_unit_test(compress_stores_only_what_changes),
        cmocka_unit_test(a_g16_is_kept_unless_an_option_asks_for_more),
        cmocka_unit_test(an_instrument_keeps_only_a_frames_own_dots),
        cmocka_unit_test(two_border_images_share_one_palette),
        cmocka_unit_test(the_error_names_the_first_file_at_fault),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
