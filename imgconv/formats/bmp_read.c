// Reads Windows and OS/2 bitmaps. stb_image gives neither their palette nor run-length coded ones.
#include <string.h>

#include "imgconv/formats/bmp.h"
#include "imgconv/formats/format.h"

// From the start of the file.
enum {
    AT_DATA_OFFSET = 10,
    AT_HEADER_SIZE = 14,
    AT_WIDTH = 18,
    AT_OS2_HEIGHT = 20,
    AT_HEIGHT = 22,
    AT_OS2_DEPTH = 24,
    AT_DEPTH = 28,
    AT_COMPRESSION = 30,
    AT_COLORS_USED = 46,
    AT_MASKS = 54,
};
enum {
    OS2_HEADER_SIZE = 12,
    ALPHA_MASK_HEADER_SIZE = 56,
    V4_HEADER_SIZE = 108,
    V5_HEADER_SIZE = 124,
};
enum { PLAIN = 0, RLE8 = 1, RLE4 = 2, BIT_FIELDS = 3, ALPHA_BIT_FIELDS = 6 };
enum { END_OF_ROW = 0, END_OF_PICTURE = 1, JUMP = 2 };
enum { RED, GREEN, BLUE, ALPHA, CHANNELS };

typedef struct {
    ByteView file, data;
    uint32_t header_size, width, height, depth, compression;
    bool top_down;
    uint32_t masks[CHANNELS];
} Bmp;

static bool recognise(ByteView start)
{
    if (!view_starts_with(start, "BM", 2))
        return false;
    // A BLH of 66x77 dots starts with the same two bytes.
    if (!blh_format.recognise(start))
        return true;
    uint32_t header_size = load_le(start.data + AT_HEADER_SIZE, 4);
    return header_size >= OS2_HEADER_SIZE && header_size <= V5_HEADER_SIZE &&
           load_le(start.data + 2, 4) == start.size;
}

// OS/2 may leave out the end of its header, which then counts as zero.
static uint32_t field(const Bmp *bmp, size_t offset, size_t size)
{
    bool present = offset + size <= BMP_FILE_HEADER_SIZE + bmp->header_size;
    return present ? load_le(bmp->file.data + offset, size) : 0;
}

static bool read_header(ByteView file, Bmp *bmp, Error *error)
{
    if (!view_holds(file, AT_HEADER_SIZE, 4))
        return FAIL(error, "the BMP is cut short in its header");
    uint32_t size = load_le(file.data + AT_HEADER_SIZE, 4);
    if (size < OS2_HEADER_SIZE || size > V5_HEADER_SIZE)
        return FAIL(error, "the BMP's header claims %u bytes, which no version has", size);
    if (!view_holds(file, BMP_FILE_HEADER_SIZE, size))
        return FAIL(error, "the BMP is cut short in its header");
    *bmp = (Bmp){.file = file, .header_size = size};
    if (size == OS2_HEADER_SIZE) {
        bmp->width = field(bmp, AT_WIDTH, 2);
        bmp->height = field(bmp, AT_OS2_HEIGHT, 2);
        bmp->depth = field(bmp, AT_OS2_DEPTH, 2);
        return true;
    }
    uint32_t height = field(bmp, AT_HEIGHT, 4);
    bmp->width = field(bmp, AT_WIDTH, 4);
    bmp->top_down = height > INT32_MAX;
    bmp->height = bmp->top_down ? ~height + 1 : height;
    bmp->depth = field(bmp, AT_DEPTH, 2);
    bmp->compression = field(bmp, AT_COMPRESSION, 4);
    return bmp->width <= INT32_MAX || FAIL(error, "the BMP's width is negative");
}

static void peek(ByteView start, PictureSize *size)
{
    Bmp bmp;
    Error unused;
    if (read_header(start, &bmp, &unused))
        *size = (PictureSize){bmp.width, bmp.height, 1};
}

static bool has_masks(const Bmp *bmp)
{
    return bmp->compression == BIT_FIELDS || bmp->compression == ALPHA_BIT_FIELDS;
}

static bool check_coding(const Bmp *bmp, Error *error)
{
    uint32_t depth = bmp->depth;
    if (depth == 0 && bmp->compression != PLAIN)
        return FAIL(error, "the BMP only wraps a JPEG or PNG; use that picture itself");
    if (depth != 24 && (depth == 0 || depth > 32 || (depth & (depth - 1))))
        return FAIL(error, "the BMP has %u bits a dot, not 1, 2, 4, 8, 16, 24 or 32", depth);
    if (bmp->compression == PLAIN || (bmp->compression == RLE8 && depth == 8) ||
        (bmp->compression == RLE4 && depth == 4) || (has_masks(bmp) && depth >= 16))
        return true;
    return FAIL(error, "the BMP uses compression %u at %u bits a dot, which is not supported",
                bmp->compression, depth);
}

static bool read_masks(Bmp *bmp, Error *error)
{
    static const uint32_t plain_16[CHANNELS] = {0x7C00, 0x03E0, 0x001F, 0};
    static const uint32_t plain_24[CHANNELS] = {0xFF0000, 0x00FF00, 0x0000FF, 0};
    if (!has_masks(bmp)) {
        memcpy(bmp->masks, bmp->depth == 16 ? plain_16 : plain_24, sizeof bmp->masks);
        // Some programs state an alpha mask without switching to bit fields.
        if (bmp->depth == 32 && bmp->header_size >= V4_HEADER_SIZE)
            bmp->masks[ALPHA] = field(bmp, AT_MASKS + 4 * ALPHA, 4) == 0xFF000000 ? 0xFF000000 : 0;
        return true;
    }
    bool alpha = bmp->compression == ALPHA_BIT_FIELDS || bmp->header_size >= ALPHA_MASK_HEADER_SIZE;
    size_t count = alpha ? CHANNELS : ALPHA;
    if (!view_holds(bmp->file, AT_MASKS, 4 * count))
        return FAIL(error, "the BMP is cut short in its header");
    for (size_t i = 0; i < count; i++)
        bmp->masks[i] = load_le(bmp->file.data + AT_MASKS + 4 * i, 4);
    return true;
}

static bool read_palette(const Bmp *bmp, Picture *picture, Error *error)
{
    size_t start = BMP_FILE_HEADER_SIZE + bmp->header_size;
    size_t entry_size = bmp->header_size == OS2_HEADER_SIZE ? 3 : 4;
    size_t room = (size_t)(bmp->data.data - bmp->file.data) - start;
    size_t used = field(bmp, AT_COLORS_USED, 4);
    size_t count = MIN_OF((size_t)1 << bmp->depth, room / entry_size);
    if (used)
        count = MIN_OF(count, used);
    if (count == 0)
        return FAIL(error, "the BMP has no palette");
    for (size_t i = 0; i < count; i++) {
        const uint8_t *entry = bmp->file.data + start + i * entry_size;
        picture->palette[i] = (Rgba){entry[2], entry[1], entry[0], 255};
    }
    picture->palette_count = (uint16_t)count;
    picture->kind = bmp->depth == 1 ? SOURCE_ONE_BIT : SOURCE_PALETTE;
    return true;
}

// The row of the picture that the file has in place `row`.
static size_t row_from_top(const Bmp *bmp, size_t row)
{
    return bmp->top_down ? row : bmp->height - 1 - row;
}

// Dots that the code skips keep index 0. Dots in a row's padding are dropped, as Windows does.
static bool decode_runs(const Bmp *bmp, uint8_t *indices, Error *error)
{
    ByteView code = bmp->data;
    size_t x = 0;
    size_t y = 0;
    while (y < bmp->height) {
        // The closing codes may be missing after the last dot.
        if (code.size < 2)
            return (y + 1 == bmp->height && x >= bmp->width) ||
                   FAIL(error, "the BMP is cut short after %zu of %u rows", y, bmp->height);
        bool run = code.data[0] != 0;
        size_t count = code.data[run ? 0 : 1];
        size_t size = run || count < JUMP ? 2
                      : count == JUMP     ? 4
                                          : 2 + (row_size(count, bmp->depth) + 1) / 2 * 2;
        if (size > code.size)
            return FAIL(error, "the BMP is cut short after %zu of %u rows", y, bmp->height);
        if (run || count > JUMP) {
            if (x + count > bmp_row_size(bmp->width, bmp->depth) * 8 / bmp->depth)
                return FAIL(error, "the BMP has a run that passes the end of its row");
            uint8_t *row = indices + row_from_top(bmp, y) * bmp->width;
            for (size_t i = 0; i < count && x + i < bmp->width; i++)
                row[x + i] = run ? row_get(code.data + 1, i % (8 / bmp->depth), bmp->depth)
                                 : row_get(code.data + 2, i, bmp->depth);
            x += count;
        } else if (count == END_OF_PICTURE) {
            break;
        } else {
            x = count == END_OF_ROW ? 0 : x + code.data[2];
            y += count == END_OF_ROW ? 1 : code.data[3];
        }
        code = view_from(code, size);
    }
    return true;
}

static void unpack_indices(const Bmp *bmp, uint8_t *indices)
{
    for (size_t y = 0; y < bmp->height; y++) {
        const uint8_t *row = bmp->data.data + y * bmp_row_size(bmp->width, bmp->depth);
        uint8_t *out = indices + row_from_top(bmp, y) * bmp->width;
        for (size_t x = 0; x < bmp->width; x++)
            out[x] = row_get(row, x, bmp->depth);
    }
}

static bool decode_indexed(const Bmp *bmp, const DecodeOptions *options, Picture *picture,
                           Error *error)
{
    if (!read_palette(bmp, picture, error))
        return false;
    PictureFrame *frame = picture_add_frame(picture, options, bmp->width, bmp->height, true);
    size_t count = bitmap_dot_count(&frame->bitmap);
    uint8_t *indices = frame->indices ? frame->indices : mem_zeroed(count, 1);
    bool ok = bmp->compression == PLAIN || decode_runs(bmp, indices, error);
    if (bmp->compression == PLAIN)
        unpack_indices(bmp, indices);
    for (size_t i = 0; ok && i < count; i++) {
        ok = indices[i] < picture->palette_count ||
             FAIL(error, "the BMP uses colour %u, but its palette has only %u", indices[i],
                  picture->palette_count);
        frame->bitmap.dots[i] = picture->palette[indices[i]];
    }
    if (!frame->indices)
        free(indices);
    return ok;
}

// One channel's bits within a dot, of which the highest eight at most are used.
typedef struct {
    unsigned shift;
    uint32_t mask;
    uint8_t levels[256];
} Channel;

static void prepare_channel(Channel *channel, uint32_t mask, uint8_t when_absent)
{
    *channel = (Channel){.mask = mask, .levels = {when_absent}};
    if (mask == 0)
        return;
    for (; !(channel->mask & 1) || channel->mask > 255; channel->mask >>= 1)
        channel->shift++;
    for (uint32_t value = 0; value <= channel->mask; value++)
        channel->levels[value] = (uint8_t)((value * 255 + channel->mask / 2) / channel->mask);
}

static uint8_t level(const Channel *channel, uint32_t dot)
{
    return channel->levels[dot >> channel->shift & channel->mask];
}

static void decode_direct(const Bmp *bmp, Bitmap *bitmap)
{
    Channel channels[CHANNELS];
    for (size_t i = 0; i < CHANNELS; i++)
        prepare_channel(&channels[i], bmp->masks[i], i == ALPHA ? 255 : 0);
    size_t dot_size = bmp->depth / 8;
    bool plain_24 = bmp->depth == 24 && !has_masks(bmp);
    for (size_t y = 0; y < bmp->height; y++) {
        const uint8_t *at = bmp->data.data + y * bmp_row_size(bmp->width, bmp->depth);
        Rgba *out = bitmap_at(bitmap, 0, row_from_top(bmp, y));
        for (size_t x = 0; x < bmp->width; x++, at += dot_size) {
            if (plain_24) {
                out[x] = (Rgba){at[2], at[1], at[0], 255};
                continue;
            }
            uint32_t dot = load_le(at, dot_size);
            out[x] = (Rgba){level(&channels[RED], dot), level(&channels[GREEN], dot),
                            level(&channels[BLUE], dot), level(&channels[ALPHA], dot)};
        }
    }
}

static bool open_bmp(ByteView file, Bmp *bmp, Error *error)
{
    if (!read_header(file, bmp, error) || !check_coding(bmp, error) ||
        !bitmap_check_size(bmp->width, bmp->height, error))
        return false;
    size_t offset = load_le(file.data + AT_DATA_OFFSET, 4);
    if (offset < BMP_FILE_HEADER_SIZE + bmp->header_size)
        return FAIL(error, "the BMP's dots would start inside its header");
    if (offset >= file.size)
        return FAIL(error, "the BMP is cut short before its dots");
    bmp->data = view_from(file, offset);
    // The last row's padding may be missing.
    size_t needed =
        bmp_row_size(bmp->width, bmp->depth) * (bmp->height - 1) + row_size(bmp->width, bmp->depth);
    if (bmp->compression != RLE4 && bmp->compression != RLE8 && bmp->data.size < needed)
        return FAIL(error, "the BMP is cut short: it has %zu of %zu bytes", file.size,
                    offset + needed);
    return true;
}

static bool decode(ByteView file, const DecodeOptions *options, Picture *picture, Error *error)
{
    Bmp bmp;
    if (!open_bmp(file, &bmp, error))
        return false;
    if (bmp.depth <= 8)
        return decode_indexed(&bmp, options, picture, error);
    if (!read_masks(&bmp, error))
        return false;
    Bitmap *bitmap = &picture_add_frame(picture, options, bmp.width, bmp.height, false)->bitmap;
    decode_direct(&bmp, bitmap);
    picture->alpha_channel = bmp.masks[ALPHA] != 0;
    if (picture->alpha_channel)
        bitmap_ignore_unused_alpha(bitmap);
    return true;
}

const Format bmp_format = {recognise, peek, decode};

bool bmp_one_bit_to_blh(ByteView file, BlhOrder order, Bytes *blh)
{
    Bmp bmp;
    Picture picture;
    Error unused; // the general path reports it
    if (!recognise(file) || !open_bmp(file, &bmp, &unused) || bmp.depth != 1 ||
        bmp.width > BLH_MAX_SIDE || bmp.height > BLH_MAX_SIDE ||
        !read_palette(&bmp, &picture, &unused) || picture.palette_count != 2 ||
        rgba_luma(picture.palette[0]) == rgba_luma(picture.palette[1]))
        return false;
    bool zero_is_dark = rgba_luma(picture.palette[0]) < rgba_luma(picture.palette[1]);
    bytes_put(blh, bmp.width, 1);
    bytes_put(blh, bmp.height, 1);
    for (size_t y = 0; y < bmp.height; y++)
        blh_put_row(blh, bmp.data.data + row_from_top(&bmp, y) * bmp_row_size(bmp.width, 1),
                    bmp.width, zero_is_dark, order);
    return true;
}
