// Checks a G16 or I16 once, from end to end, and then decodes its frames without further checks.
#include <string.h>

#include "imgconv/g16_layout.h"
#include "imgconv/rows.h"
#include "support/limits.h"

// Frames may share their data, so a small file could otherwise ask for endless work.
enum { MAX_RAW_BYTES = 2 * LIMIT_PICTURE_DOTS };

static size_t prefix_size(ByteView bytes)
{
    return bytes.size > 0 && bytes.data[0] == (uint8_t)G16_PREFIX[0] ? G16_PREFIX_SIZE : 0;
}

// Whether the bytes agree with `text` as far as they go.
static bool may_start_with(ByteView bytes, const char *text)
{
    return bytes.size == 0 || memcmp(bytes.data, text, MIN_OF(bytes.size, strlen(text))) == 0;
}

static bool may_have_signature(ByteView bytes)
{
    ByteView body = view_from(bytes, prefix_size(bytes));
    return (!prefix_size(bytes) || may_start_with(bytes, G16_PREFIX)) &&
           (may_start_with(body, "G16") || may_start_with(body, "I16"));
}

bool g16_has_signature(ByteView bytes)
{
    return bytes.size >= prefix_size(bytes) + G16_SIGNATURE_SIZE && may_have_signature(bytes);
}

bool i16_has_signature(ByteView bytes)
{
    return g16_has_signature(bytes) && bytes.data[prefix_size(bytes)] == 'I';
}

ByteView g16_in_file(ByteView file)
{
    ByteView inner = view_from(file, I16_LENGTH_SIZE);
    if (!i16_has_signature(inner))
        return file;
    inner.size = MIN_OF(inner.size, load_le(file.data, I16_LENGTH_SIZE));
    return inner;
}

static uint16_t load16(const uint8_t *at)
{
    return (uint16_t)load_le(at, 2);
}

static bool read_header(G16 *g16, Error *error)
{
    const uint8_t *at = g16->body.data;
    StoredColors *colors = &g16->header.colors;
    colors->depth = at[G16_AT_DEPTH];
    colors->transparent = at[G16_AT_TRANSPARENT] != 0;
    if (colors->depth == 16) {
        colors->transparent_value = load16(at + G16_AT_TRANSPARENT_VALUE);
    } else if (colors->depth == 4 || colors->depth == 8) {
        colors->transparent_value = at[G16_AT_TRANSPARENT_VALUE];
        colors->count = at[G16_AT_COLOR_COUNT] ? at[G16_AT_COLOR_COUNT] : MAX_COLORS;
    } else if (colors->depth != 1) {
        return FAIL(error, "the G16 header gives %u bits a dot, not 1, 4, 8 or 16", colors->depth);
    }
    if (at[G16_AT_LAST] < at[G16_AT_FIRST])
        return FAIL(error, "the G16 header numbers its images from %u down to %u", at[G16_AT_FIRST],
                    at[G16_AT_LAST]);
    g16->header.instrument = at[0] == 'I';
    g16->header.first = at[G16_AT_FIRST];
    g16->frame_count = (size_t)(at[G16_AT_LAST] - at[G16_AT_FIRST]) + 1;
    g16->width = load16(at + G16_AT_WIDTH);
    g16->height = load16(at + G16_AT_HEIGHT);
    return true;
}

static void read_rest_of_header(G16 *g16)
{
    const uint8_t *at = g16->body.data;
    G16Header *header = &g16->header;
    for (size_t i = 0; i < header->colors.count; i++)
        header->colors.palette[i] = load16(at + g16_palette_offset(header) + 2 * i);
    if (!header->instrument)
        return;
    header->center_x = load16(at + I16_AT_CENTER);
    header->center_y = load16(at + I16_AT_CENTER + 2);
    for (size_t i = 0; i < COUNT_OF(header->settings); i++)
        header->settings[i] = load16(at + I16_AT_SETTINGS + 2 * i);
}

static const uint8_t *entry_of(const G16 *g16, size_t index)
{
    return g16->body.data + g16_entry_offset(&g16->header, index);
}

G16Frame g16_frame(const G16 *g16, size_t index)
{
    const uint8_t *entry = entry_of(g16, index);
    G16Frame frame = {.width = load16(entry),
                      .height = load16(entry + ENTRY_AT_HEIGHT),
                      .delay = entry[ENTRY_AT_FLAGS] & G16_MAX_DELAY,
                      .rle = entry[ENTRY_AT_FLAGS] & ENTRY_RLE_FLAG};
    if (g16->header.instrument) {
        frame.x = load16(entry + ENTRY_AT_PLACE);
        frame.y = load16(entry + ENTRY_AT_PLACE + 2);
    }
    return frame;
}

// From the start of the prefix, whether the bytes have one or not.
static size_t data_offset(const G16 *g16, size_t index)
{
    return load_le(entry_of(g16, index) + ENTRY_AT_OFFSET, 3);
}

static bool check_table(const G16 *g16, Error *error)
{
    size_t table_end = G16_PREFIX_SIZE + g16_entry_offset(&g16->header, g16->frame_count);
    size_t raw_bytes = 0;
    for (size_t i = 0; i < g16->frame_count; i++) {
        G16Frame frame = g16_frame(g16, i);
        if (frame.width == 0 || frame.height == 0)
            continue;
        if (!bitmap_check_size(frame.width, frame.height, error))
            return false;
        if (data_offset(g16, i) < table_end)
            return FAIL(error, "the data of G16 image %zu would start inside the header",
                        g16->header.first + i);
        raw_bytes += row_size(frame.width, g16->header.colors.depth) * frame.height;
        if (raw_bytes > MAX_RAW_BYTES)
            return FAIL(error, "the G16 images together are beyond the limit of %d million dots",
                        LIMIT_PICTURE_DOTS / 1000000);
    }
    return true;
}

static Measure measure_frame(const G16 *g16, size_t index, size_t *end)
{
    G16Frame frame = g16_frame(g16, index);
    size_t size = row_size(frame.width, g16->header.colors.depth);
    size_t unit_size = g16_unit_size(g16->header.colors.depth);
    *end = 0;
    if (frame.width == 0 || frame.height == 0)
        return MEASURE_COMPLETE;
    *end = data_offset(g16, index) - G16_PREFIX_SIZE;
    if (!frame.rle) {
        *end += size * frame.height;
        return *end <= g16->body.size ? MEASURE_COMPLETE : MEASURE_INCOMPLETE;
    }
    for (size_t y = 0; y < frame.height; y++) {
        Measure row = rle_measure_row(g16->body, end, size / unit_size, unit_size);
        if (row == MEASURE_INCOMPLETE)
            *end += (frame.height - 1 - y) * (1 + unit_size);
        if (row != MEASURE_COMPLETE)
            return row;
    }
    return MEASURE_COMPLETE;
}

// Whether the body has `size` bytes. It is recorded as needed either way.
static bool need(G16 *g16, size_t prefix, size_t size, Error *error)
{
    g16->size = MAX_OF(g16->size, prefix + size);
    return size <= g16->body.size || FAIL(error, "the G16 data is cut short in its header");
}

static Measure parse(ByteView bytes, G16 *g16, Error *error)
{
    size_t prefix = prefix_size(bytes);
    *g16 = (G16){.body = view_from(bytes, prefix)};
    if (!may_have_signature(bytes)) {
        error_set(error, 0, 0, "the data does not start with a G16 header");
        return MEASURE_INVALID;
    }
    if (!need(g16, prefix, G16_HEADER_SIZE, error))
        return MEASURE_INCOMPLETE;
    if (!read_header(g16, error))
        return MEASURE_INVALID;
    if (!need(g16, prefix, g16_entry_offset(&g16->header, g16->frame_count), error))
        return MEASURE_INCOMPLETE;
    read_rest_of_header(g16);
    if (!check_table(g16, error))
        return MEASURE_INVALID;
    for (size_t i = 0; i < g16->frame_count; i++) {
        size_t end;
        Measure frame = measure_frame(g16, i, &end);
        g16->size = MAX_OF(g16->size, prefix + end);
        if (frame != MEASURE_COMPLETE) {
            error_set(error, 0, 0, "G16 image %zu %s", g16->header.first + i,
                      frame == MEASURE_INVALID ? "has a run that passes the end of its row"
                                               : "is cut short");
            return frame;
        }
    }
    g16->body.size = g16->size - prefix;
    return MEASURE_COMPLETE;
}

bool g16_read(ByteView bytes, G16 *g16, Error *error)
{
    return parse(bytes, g16, error) == MEASURE_COMPLETE;
}

Measure g16_measure(ByteView start, size_t *size, Error *error)
{
    G16 g16;
    Measure result = parse(start, &g16, error);
    *size = g16.size;
    return result;
}

uint16_t *g16_frame_values(const G16 *g16, size_t index)
{
    G16Frame frame = g16_frame(g16, index);
    uint16_t *values = mem_zeroed((size_t)frame.width * frame.height, sizeof *values);
    if (frame.width == 0 || frame.height == 0)
        return values;
    unsigned depth = g16->header.colors.depth;
    size_t size = row_size(frame.width, depth);
    const uint8_t *next = g16->body.data + (data_offset(g16, index) - G16_PREFIX_SIZE);
    uint8_t *decoded = mem_zeroed(size, 1);
    uint16_t *out = values;
    for (size_t y = 0; y < frame.height; y++) {
        const uint8_t *row = frame.rle ? decoded : next;
        next = frame.rle ? rle_decode_row(next, size / g16_unit_size(depth), g16_unit_size(depth),
                                          decoded)
                         : next + size;
        for (size_t x = 0; x < frame.width; x++)
            *out++ = depth == 16 ? load16(row + 2 * x) : row_get(row, x, depth);
    }
    free(decoded);
    return values;
}

StoredColors g16_frame_colors(const G16 *g16, size_t index)
{
    StoredColors colors = g16->header.colors;
    colors.transparent |= g16->header.instrument && index > 0;
    return colors;
}

Bitmap g16_frame_bitmap(const G16 *g16, size_t index)
{
    G16Frame frame = g16_frame(g16, index);
    Bitmap bitmap = bitmap_create(frame.width, frame.height);
    uint16_t *values = g16_frame_values(g16, index);
    StoredColors colors = g16_frame_colors(g16, index);
    for (size_t i = 0, count = bitmap_dot_count(&bitmap); i < count; i++)
        bitmap.dots[i] = stored_color(&colors, values[i]);
    free(values);
    return bitmap;
}
