// The displays' own formats as picture files: G16, I16 and BLH.
#include <string.h>

#include "imgconv/formats/format.h"
#include "imgconv/g16.h"

static bool recognise_g16(ByteView start)
{
    return g16_has_signature(g16_in_file(start));
}

// The header's own figures for the widest and highest frame may be wrong.
static PictureSize largest_frame(const G16 *g16)
{
    PictureSize size = {.frames = g16->frame_count};
    for (size_t i = 0; i < g16->frame_count; i++) {
        G16Frame frame = g16_frame(g16, i);
        size.width = MAX_OF(size.width, frame.width);
        size.height = MAX_OF(size.height, frame.height);
    }
    return size;
}

static void peek_g16(ByteView start, PictureSize *size)
{
    G16 g16;
    Error unused;
    if (g16_read(g16_in_file(start), &g16, &unused))
        *size = largest_frame(&g16);
}

static void add_g16_frame(const G16 *g16, size_t index, const DecodeOptions *options,
                          Picture *picture)
{
    G16Frame stored = g16_frame(g16, index);
    const StoredColors *colors = &g16->header.colors;
    PictureFrame *frame =
        picture_add_frame(picture, options, stored.width, stored.height, colors->depth != 16);
    frame->delay = stored.delay;
    uint16_t *values = g16_frame_values(g16, index);
    for (size_t i = 0, count = bitmap_dot_count(&frame->bitmap); i < count; i++) {
        frame->bitmap.dots[i] = stored_color(colors, values[i]);
        if (frame->indices)
            frame->indices[i] = (uint8_t)values[i];
    }
    free(values);
}

static void add_instrument_frame(const G16 *g16, size_t index, const DecodeOptions *options,
                                 Picture *picture)
{
    Bitmap background = picture->frames.items[0].bitmap;
    Bitmap *whole =
        &picture_add_frame(picture, options, background.width, background.height, false)->bitmap;
    memcpy(whole->dots, background.dots, bitmap_dot_count(whole) * sizeof(Rgba));
    Bitmap part = g16_frame_bitmap(g16, index);
    bitmap_draw(whole, &part, g16_frame(g16, index).x, g16_frame(g16, index).y);
    bitmap_free(&part);
}

static void take_palette(const StoredColors *colors, Picture *picture)
{
    picture->kind = colors->depth == 1    ? SOURCE_ONE_BIT
                    : colors->depth == 16 ? SOURCE_TRUE_COLOR
                                          : SOURCE_PALETTE;
    picture->palette_count = colors->depth == 1 ? 2 : colors->count;
    for (uint16_t i = 0; i < picture->palette_count; i++)
        picture->palette[i] = stored_entry(colors, i);
}

static bool decode_g16(ByteView file, const DecodeOptions *options, Picture *picture, Error *error)
{
    G16 g16;
    if (!g16_read(g16_in_file(file), &g16, error))
        return false;
    PictureSize size = largest_frame(&g16);
    size_t count = frames_wanted(options, g16.frame_count);
    if (count == 1)
        size = (PictureSize){g16_frame(&g16, 0).width, g16_frame(&g16, 0).height, 1};
    if (!picture_check_frames(size.width, size.height, count, error))
        return false;
    picture->frames_in_file = g16.frame_count;
    take_palette(&g16.header.colors, picture);
    for (size_t i = 0; i < count; i++) {
        if (g16.header.instrument && i > 0)
            add_instrument_frame(&g16, i, options, picture);
        else
            add_g16_frame(&g16, i, options, picture);
    }
    return true;
}

const Format g16_format = {recognise_g16, peek_g16, decode_g16};

static bool recognise_blh(ByteView start)
{
    size_t size;
    return blh_measure(start, &size) == MEASURE_COMPLETE && size == start.size &&
           size > BLH_HEADER_SIZE;
}

static void peek_blh(ByteView start, PictureSize *size)
{
    size->width = start.data[0];
    size->height = start.data[1];
}

static bool decode_blh(ByteView file, const DecodeOptions *options, Picture *picture, Error *error)
{
    Blh blh;
    if (!blh_read(file, options->blh_order, &blh, error))
        return false;
    take_palette(&(StoredColors){.depth = 1}, picture);
    ARRAY_PUSH(picture->frames, (PictureFrame){.bitmap = blh_bitmap(&blh)});
    return true;
}

const Format blh_format = {recognise_blh, peek_blh, decode_blh};
