// Reads PNG over libdeflate, which inflates several times faster than the PNG libraries do: an
// instrument is hundreds of PNGs, and reading them is nearly all of a build's time.
#include <libdeflate.h>
#include <math.h>
#include <string.h>

#include "imgconv/formats/format.h"
#include "imgconv/formats/png.h"
#include "imgconv/rows.h"

enum { CHUNK_OVERHEAD = 12, CHUNK_AT_TYPE = 4, CHUNK_AT_DATA = 8, ANCILLARY_BIT = 0x20 };
enum { AT_HEIGHT = 4, AT_DEPTH = 8, AT_COLOR_TYPE, AT_COMPRESSION, AT_FILTER, AT_INTERLACE };
// Some writers leave a little more data than the picture needs.
enum { SPARE_BYTES = 1024, DEFLATE_BEST_RATIO = 1032, GAMMA_SCALE = 100000 };
enum { ZLIB_HEADER_SIZE = 2, ZLIB_DEFLATE = 8, INPUT_PADDING = 64 };
static const double display_gamma = 2.2;

typedef struct {
    uint32_t width, height;
    uint8_t depth, color_type, channels;
    bool interlaced;
    ByteView palette, transparency;
    uint32_t gamma; // 0: none to apply
    bool srgb;
    Bytes compressed;
} Png;

// The dots of one interlace pass: every `step_x`th from `x`, on every `step_y`th row from `y`.
typedef struct {
    uint8_t x, y, step_x, step_y;
} Pass;

static const Pass whole_picture[] = {{0, 0, 1, 1}, {0}};
static const Pass adam7[] = {{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                             {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}, {0}};

static bool recognise(ByteView start)
{
    // The rest of the signature is there to show a transfer in text mode.
    return view_starts_with(start, PNG_SIGNATURE, 4);
}

static void peek(ByteView start, PictureSize *size)
{
    ByteView header = view_from(start, PNG_SIGNATURE_SIZE + CHUNK_AT_TYPE);
    if (view_starts_with(header, "IHDR", 4) && view_holds(header, 4, PNG_HEADER_SIZE))
        *size = (PictureSize){load_be(header.data + 4, 4), load_be(header.data + 8, 4), 1};
}

static bool read_header(Png *png, ByteView data, Error *error)
{
    static const uint8_t channels[] = {
        [PNG_GREY] = 1, [PNG_RGB] = 3, [PNG_INDEXED] = 1, [PNG_GREY_ALPHA] = 2, [PNG_RGBA] = 4};
    if (data.size != PNG_HEADER_SIZE)
        return FAIL(error, "the PNG's header has %zu bytes, not %d", data.size, PNG_HEADER_SIZE);
    png->width = load_be(data.data, 4);
    png->height = load_be(data.data + AT_HEIGHT, 4);
    unsigned depth = png->depth = data.data[AT_DEPTH];
    unsigned type = png->color_type = data.data[AT_COLOR_TYPE];
    png->channels = type < COUNT_OF(channels) ? channels[type] : 0;
    png->interlaced = data.data[AT_INTERLACE] == 1;
    bool packed = png->channels == 1 && (depth == 1 || depth == 2 || depth == 4);
    if (!png->channels || !(packed || depth == 8 || (depth == 16 && type != PNG_INDEXED)))
        return FAIL(error, "the PNG has colour type %u at %u bits, which does not exist", type,
                    depth);
    if (data.data[AT_COMPRESSION] || data.data[AT_FILTER] || data.data[AT_INTERLACE] > 1)
        return FAIL(error, "the PNG names an unknown compression, filter or interlace method");
    return bitmap_check_size(png->width, png->height, error);
}

static bool is_chunk(const uint8_t *type, const char *name)
{
    return memcmp(type, name, 4) == 0;
}

static bool take_chunk(Png *png, const uint8_t *type, ByteView data, Error *error)
{
    if (!png->channels)
        return is_chunk(type, "IHDR") ? read_header(png, data, error)
                                      : FAIL(error, "the PNG does not start with its header");
    if (is_chunk(type, "IDAT"))
        bytes_append(&png->compressed, data.data, data.size);
    else if (is_chunk(type, "PLTE"))
        png->palette = data;
    else if (is_chunk(type, "tRNS"))
        png->transparency = data;
    else if (is_chunk(type, "gAMA") && data.size == 4)
        png->gamma = load_be(data.data, 4);
    else if (is_chunk(type, "sRGB"))
        png->srgb = true;
    else if (!(type[0] & ANCILLARY_BIT))
        return FAIL(error, "the PNG needs a kind of chunk that is not known");
    return true;
}

static bool read_chunks(Png *png, ByteView file, Error *error)
{
    if (file.size >= PNG_SIGNATURE_SIZE &&
        !view_starts_with(file, PNG_SIGNATURE, PNG_SIGNATURE_SIZE))
        return FAIL(error, "the PNG's signature is damaged, as by copying the file as text");
    for (size_t at = PNG_SIGNATURE_SIZE;;) {
        if (!view_holds(file, at, CHUNK_OVERHEAD))
            return FAIL(error, "the PNG is cut short");
        const uint8_t *type = file.data + at + CHUNK_AT_TYPE;
        ByteView data = {file.data + at + CHUNK_AT_DATA, load_be(file.data + at, 4)};
        if (!view_holds(file, at + CHUNK_OVERHEAD, data.size))
            return FAIL(error, "the PNG is cut short");
        if (is_chunk(type, "IEND"))
            return png->compressed.size || FAIL(error, "the PNG has no picture data");
        // Damage to a remark does no harm.
        bool matters = !png->channels || !(type[0] & ANCILLARY_BIT) || is_chunk(type, "tRNS");
        if (libdeflate_crc32(0, type, 4 + data.size) == load_be(data.data + data.size, 4)) {
            if (!take_chunk(png, type, data, error))
                return false;
        } else if (matters) {
            return FAIL(error, "the PNG is damaged: the chunk at byte %zu fails its checksum", at);
        }
        at += CHUNK_OVERHEAD + data.size;
    }
}

// Grey of up to 8 bits is read through a palette too.
static bool uses_palette(const Png *png)
{
    return png->channels == 1 && png->depth <= 8;
}

static bool read_palette(const Png *png, Picture *picture, Error *error)
{
    ByteView alpha = png->transparency;
    unsigned levels = 1U << png->depth;
    if (png->color_type == PNG_GREY) {
        for (unsigned i = 0; i < levels; i++) {
            uint8_t grey = (uint8_t)(i * (255 / (levels - 1)));
            bool clear = alpha.size == 2 && load_be(alpha.data, 2) == i;
            picture->palette[i] = (Rgba){grey, grey, grey, clear ? 0 : 255};
        }
        picture->palette_count = (uint16_t)levels;
        picture->kind = png->depth == 8 ? SOURCE_TRUE_COLOR : SOURCE_PALETTE;
    } else {
        picture->palette_count = (uint16_t)MIN_OF(png->palette.size / 3, levels);
        for (size_t i = 0; i < picture->palette_count; i++) {
            const uint8_t *rgb = png->palette.data + 3 * i;
            picture->palette[i] =
                (Rgba){rgb[0], rgb[1], rgb[2], i < alpha.size ? alpha.data[i] : 255};
        }
        picture->kind = SOURCE_PALETTE;
    }
    if (png->depth == 1)
        picture->kind = SOURCE_ONE_BIT;
    return picture->palette_count || FAIL(error, "the PNG has no palette");
}

static size_t pass_length(size_t length, size_t start, size_t step)
{
    return (length + step - 1 - start) / step;
}

static size_t pass_row_size(const Png *png, const Pass *pass)
{
    return row_size(pass_length(png->width, pass->x, pass->step_x), png->depth * png->channels);
}

static size_t filtered_size(const Png *png, const Pass *passes)
{
    size_t size = 0;
    for (const Pass *pass = passes; pass->step_x; pass++)
        if (pass_row_size(png, pass))
            size +=
                (1 + pass_row_size(png, pass)) * pass_length(png->height, pass->y, pass->step_y);
    return size;
}

// The chunks' checksums have covered the stream, so zlib's own is not worked out.
static bool inflate(Bytes *compressed, uint8_t *out, size_t size, Error *error)
{
    if (compressed->size < ZLIB_HEADER_SIZE || (compressed->data[0] & 15) != ZLIB_DEFLATE)
        return FAIL(error, "the PNG's compressed data is damaged");
    size_t stream_size = compressed->size - ZLIB_HEADER_SIZE;
    // Near the end of its input libdeflate copies byte by byte, and the last few bytes of a blank
    // frame stand for a third of its dots.
    bytes_fill(compressed, 0, INPUT_PADDING);
    struct libdeflate_decompressor *decompressor = libdeflate_alloc_decompressor();
    if (!decompressor)
        return FAIL(error, "there is no memory left");
    size_t taken = 0;
    size_t got = 0;
    enum libdeflate_result result = libdeflate_deflate_decompress_ex(
        decompressor, compressed->data + ZLIB_HEADER_SIZE, stream_size + INPUT_PADDING, out,
        size + SPARE_BYTES, &taken, &got);
    libdeflate_free_decompressor(decompressor);
    if (result != LIBDEFLATE_SUCCESS || taken > stream_size)
        return FAIL(error, "the PNG's compressed data is damaged");
    return got >= size || FAIL(error, "the PNG has too little data for its size");
}

// Any true-colour row. Of 16 bits the high eight are kept, but all decide on transparency.
static void expand_samples(const Png *png, const uint8_t *row, size_t count, Rgba *out, size_t step)
{
    size_t size = png->depth / 8U;
    size_t colors = png->channels < 3 ? 1 : 3;
    bool keyed = png->channels == colors && png->transparency.size == 2 * colors;
    for (size_t x = 0; x < count; x++, row += png->channels * size) {
        bool clear = keyed;
        for (size_t i = 0; clear && i < colors; i++)
            clear = load_be(row + i * size, size) == load_be(png->transparency.data + 2 * i, 2);
        uint8_t alpha = png->channels > colors ? row[colors * size] : clear ? 0 : 255;
        out[x * step] = colors == 1 ? (Rgba){row[0], row[0], row[0], alpha}
                                    : (Rgba){row[0], row[size], row[2 * size], alpha};
    }
}

static void expand_direct(const Png *png, const uint8_t *restrict row, size_t count,
                          Rgba *restrict out, size_t step)
{
    bool common = png->depth == 8 && step == 1 && png->transparency.size == 0;
    if (common && png->color_type == PNG_RGBA) {
        memcpy(out, row, count * sizeof *out);
    } else if (common && png->color_type == PNG_RGB) {
        for (size_t x = 0; x < count; x++)
            out[x] = (Rgba){row[3 * x], row[3 * x + 1], row[3 * x + 2], 255};
    } else if (common && png->color_type == PNG_GREY_ALPHA) {
        for (size_t x = 0; x < count; x++)
            out[x] = (Rgba){row[2 * x], row[2 * x], row[2 * x], row[2 * x + 1]};
    } else {
        expand_samples(png, row, count, out, step);
    }
}

// `first` is the place of the row's first dot in the frame.
static bool expand_indexed(const Png *png, const uint8_t *row, size_t count, Picture *picture,
                           size_t first, size_t step, Error *error)
{
    Rgba *dots = picture->frames.items[0].bitmap.dots + first;
    uint8_t *indices = picture->frames.items[0].indices;
    unsigned depth = png->depth;
    uint8_t highest = 0;
    for (size_t x = 0; x < count; x++) {
        uint8_t index = depth == 8 ? row[x] : row_get(row, x, depth);
        highest = MAX_OF(highest, index);
        dots[x * step] = picture->palette[index];
        if (indices)
            indices[first + x * step] = index;
    }
    return highest < picture->palette_count ||
           FAIL(error, "the PNG uses colour %u, but its palette has only %u", highest,
                picture->palette_count);
}

// `rows` moves past the pass.
static bool decode_pass(const Png *png, const Pass *pass, uint8_t **rows, Picture *picture,
                        Error *error)
{
    size_t size = pass_row_size(png, pass);
    size_t count = pass_length(png->width, pass->x, pass->step_x);
    size_t dot_size = row_size(1, png->depth * png->channels);
    const uint8_t *above = NULL;
    for (size_t y = pass->y; size && y < png->height; y += pass->step_y) {
        uint8_t filter = **rows;
        uint8_t *row = *rows + 1;
        if (filter > FILTER_PAETH)
            return FAIL(error, "the PNG's row %zu has filter %u, which does not exist", y, filter);
        png_unfilter(filter, row, above, size, dot_size);
        size_t first = y * png->width + pass->x;
        if (!uses_palette(png))
            expand_direct(png, row, count, picture->frames.items[0].bitmap.dots + first,
                          pass->step_x);
        else if (!expand_indexed(png, row, count, picture, first, pass->step_x, error))
            return false;
        above = row;
        *rows = row + size;
    }
    return true;
}

static void correct_gamma(uint32_t file_gamma, Rgba *dots, size_t count)
{
    uint8_t levels[256];
    for (size_t i = 0; i < COUNT_OF(levels); i++)
        levels[i] =
            (uint8_t)lround(255 * pow((double)i / 255, GAMMA_SCALE / (file_gamma * display_gamma)));
    for (size_t i = 0; i < count; i++)
        dots[i] = (Rgba){levels[dots[i].r], levels[dots[i].g], levels[dots[i].b], dots[i].a};
}

// The filtered rows are inflated into the bitmap's own memory, which nearly halves what a large
// picture takes. They start so far in that the dots never catch up with the row that is being read.
static size_t lead_of_filtered_rows(const Png *png)
{
    size_t dots_size = png->width * sizeof(Rgba);
    size_t filtered = png->interlaced ? 0 : 1 + pass_row_size(png, whole_picture);
    return dots_size + (png->height - 1) * (dots_size - MIN_OF(filtered, dots_size));
}

static bool decode_dots(Png *png, const DecodeOptions *options, Picture *picture, Error *error)
{
    const Pass *passes = png->interlaced ? adam7 : whole_picture;
    size_t size = filtered_size(png, passes);
    if (size / DEFLATE_BEST_RATIO > png->compressed.size)
        return FAIL(error, "the PNG has too little data for its size");
    Bitmap *bitmap = &picture_add_frame(picture, options, png->width, png->height,
                                        png->color_type == PNG_INDEXED)
                          ->bitmap;
    size_t lead = lead_of_filtered_rows(png);
    free(bitmap->dots);
    bitmap->dots = mem_resize(NULL, lead + size + SPARE_BYTES, 1);
    uint8_t *next = (uint8_t *)bitmap->dots + lead;
    bool ok = inflate(&png->compressed, next, size, error);
    for (const Pass *pass = passes; ok && pass->step_x; pass++)
        ok = decode_pass(png, pass, &next, picture, error);
    if (png->interlaced || png->depth == 16)
        bitmap->dots = mem_resize(bitmap->dots, bitmap_dot_count(bitmap), sizeof(Rgba));
    if (ok && options->gamma && png->gamma && !png->srgb) {
        correct_gamma(png->gamma, bitmap->dots, bitmap_dot_count(bitmap));
        correct_gamma(png->gamma, picture->palette, picture->palette_count);
    }
    return ok;
}

static bool decode(ByteView file, const DecodeOptions *options, Picture *picture, Error *error)
{
    Png png = {0};
    bool ok = read_chunks(&png, file, error) &&
              (!uses_palette(&png) || read_palette(&png, picture, error)) &&
              decode_dots(&png, options, picture, error);
    picture->alpha_channel = true;
    bytes_free(&png.compressed);
    return ok;
}

const Format png_format = {recognise, peek, decode};
