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
enum { FROM_RIGHT = 0x10, RUN_FLAG = 0x80 };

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
    if (plain_type(start) == TYPE_INDEXED)
        return start.data[AT_HAS_PALETTE] == 1 && is_depth(start.data[AT_PALETTE_DEPTH]);
    return start.data[AT_HAS_PALETTE] == 0 &&
           (plain_type(start) == TYPE_COLOR || plain_type(start) == TYPE_GREY);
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

static bool decode(ByteView file, const DecodeOptions *options, Picture *picture, Error *error)
{
    (void)options;
    PictureSize size;
    peek(file, &size);
    if (!bitmap_check_size(size.width, size.height, error))
        return false;
    if (!is_complete(file, (size_t)size.width * size.height))
        return FAIL(error, "the TGA is cut short");
    if (file.data[AT_HAS_PALETTE] && load_le(file.data + AT_PALETTE_START, 2) != 0)
        return FAIL(error, "the TGA's palette does not start at colour 0, which is not supported");
    if (!stb_decode(file, "TGA", file.data[AT_FLAGS] & FROM_RIGHT ? MIRRORED : UPRIGHT, picture,
                    error))
        return false;
    picture->kind = plain_type(file) == TYPE_INDEXED ? SOURCE_PALETTE : SOURCE_TRUE_COLOR;
    picture->alpha_channel = true;
    bitmap_ignore_unused_alpha(&picture->frames.items[0].bitmap);
    return true;
}

const Format tga_format = {recognise, peek, decode};
