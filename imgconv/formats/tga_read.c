// Checks a TGA's header and length, since stb_image would take a file that is cut short for whole.
#include "imgconv/formats/stb.h"
#include "imgconv/rows.h"

enum {
    AT_ID_LENGTH = 0,
    AT_HAS_PALETTE = 1,
    AT_TYPE = 2,
    AT_PALETTE_START = 3,
    AT_PALETTE_COUNT = 5,
    AT_PALETTE_DEPTH = 7,
    AT_WIDTH = 12,
    AT_HEIGHT = 14,
    AT_DEPTH = 16,
    AT_FLAGS = 17,
    HEADER_SIZE = 18,
};
enum { TYPE_INDEXED = 1, TYPE_COLOR = 2, TYPE_GREY = 3, TYPE_RLE = 8 };
enum { ALPHA_BITS = 0x0F, FROM_RIGHT = 0x10, RUN_FLAG = 0x80 };

static unsigned plain_type(ByteView file)
{
    return file.data[AT_TYPE] & ~(unsigned)TYPE_RLE;
}

static bool is_depth(unsigned depth)
{
    return depth == 8 || depth == 15 || depth == 16 || depth == 24 || depth == 32;
}

// TGA has no signature, so the header must make sense.
static bool recognise(ByteView start)
{
    if (start.size < HEADER_SIZE || !is_depth(start.data[AT_DEPTH]))
        return false;
    bool direct = plain_type(start) == TYPE_COLOR || plain_type(start) == TYPE_GREY;
    if (start.data[AT_HAS_PALETTE] == 0)
        return direct;
    return start.data[AT_HAS_PALETTE] == 1 && is_depth(start.data[AT_PALETTE_DEPTH]) &&
           (direct || plain_type(start) == TYPE_INDEXED);
}

static void peek(ByteView start, PictureSize *size)
{
    *size = (PictureSize){load_le(start.data + AT_WIDTH, 2), load_le(start.data + AT_HEIGHT, 2), 1};
}

static bool is_complete(ByteView file, size_t dots)
{
    size_t dot_size = row_size(1, file.data[AT_DEPTH]);
    size_t at = HEADER_SIZE + (size_t)file.data[AT_ID_LENGTH];
    if (file.data[AT_HAS_PALETTE])
        at += load_le(file.data + AT_PALETTE_COUNT, 2) * row_size(1, file.data[AT_PALETTE_DEPTH]);
    if (!(file.data[AT_TYPE] & TYPE_RLE))
        return view_holds(file, at, dots * dot_size);
    while (dots > 0 && at < file.size) {
        size_t count = MIN_OF(file.data[at] % RUN_FLAG + 1U, dots);
        at += 1 + (file.data[at] & RUN_FLAG ? 1 : count) * dot_size;
        dots -= count;
    }
    return dots == 0 && at <= file.size;
}

static bool has_one_bit_alpha(ByteView file)
{
    return plain_type(file) == TYPE_COLOR && file.data[AT_DEPTH] == 16 &&
           (file.data[AT_FLAGS] & ALPHA_BITS) == 1;
}

// The file in a form that stb_image reads rightly: a palette only if it is used, and from colour 0;
// dots with one bit of alpha as grey and alpha, which hands over both their bytes.
static Bytes simplified(ByteView file)
{
    Bytes copy = {0};
    size_t at = HEADER_SIZE + (size_t)file.data[AT_ID_LENGTH];
    size_t entry_size = file.data[AT_HAS_PALETTE] ? row_size(1, file.data[AT_PALETTE_DEPTH]) : 0;
    uint32_t count = load_le(file.data + AT_PALETTE_COUNT, 2);
    uint32_t first = MIN_OF(load_le(file.data + AT_PALETTE_START, 2), UINT16_MAX - count);
    bytes_append(&copy, file.data, at);
    store_le(copy.data + AT_PALETTE_START, 0, 2);
    if (plain_type(file) == TYPE_INDEXED) {
        store_le(copy.data + AT_PALETTE_COUNT, first + count, 2);
        bytes_fill(&copy, 0, first * entry_size);
    } else {
        copy.data[AT_HAS_PALETTE] = 0;
        at += count * entry_size;
    }
    if (has_one_bit_alpha(file))
        copy.data[AT_TYPE] |= TYPE_GREY;
    bytes_append(&copy, file.data + at, file.size - at);
    return copy;
}

static void unpack_one_bit_alpha(Bitmap *bitmap)
{
    for (size_t i = 0, count = bitmap_dot_count(bitmap); i < count; i++) {
        unsigned bits = bitmap->dots[i].r | (unsigned)bitmap->dots[i].a << 8;
        bitmap->dots[i] =
            (Rgba){(uint8_t)((bits >> 10 & 31) * 255 / 31), (uint8_t)((bits >> 5 & 31) * 255 / 31),
                   (uint8_t)((bits & 31) * 255 / 31), bits >> 15 ? 255 : 0};
    }
}

static bool decode(ByteView file, const DecodeOptions *options, Picture *picture, Error *error)
{
    (void)options;
    PictureSize size;
    peek(file, &size);
    if (!bitmap_check_size(size.width, size.height, error))
        return false;
    if (!is_complete(file, (size_t)size.width * size.height))
        return FAIL(error, "the TGA is cut short");
    Bytes simple = simplified(file);
    bool ok = stb_decode(bytes_view(&simple), "TGA",
                         file.data[AT_FLAGS] & FROM_RIGHT ? MIRRORED : UPRIGHT, picture, error);
    bytes_free(&simple);
    if (!ok)
        return false;
    if (has_one_bit_alpha(file))
        unpack_one_bit_alpha(&picture->frames.items[0].bitmap);
    picture->kind = plain_type(file) == TYPE_INDEXED ? SOURCE_PALETTE : SOURCE_TRUE_COLOR;
    picture->alpha_channel = true;
    bitmap_ignore_unused_alpha(&picture->frames.items[0].bitmap);
    return true;
}

const Format tga_format = {recognise, peek, decode};
