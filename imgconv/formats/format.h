// What a reader of one file format provides, and what it may use. A new format is one file that
// defines a Format, and its row in picture.c.
#pragma once

#include "imgconv/picture.h"

typedef struct {
    bool (*recognise)(ByteView start);
    // Leaves the size zero if the header is incomplete or damaged; `decode` says why.
    void (*peek)(ByteView start, PictureSize *size);
    bool (*decode)(ByteView file, const DecodeOptions *options, Picture *picture, Error *error);
} Format;

extern const Format png_format, gif_format, bmp_format, jpeg_format, tga_format, g16_format,
    blh_format;

// Adds a frame whose dots the caller must all set. With `indexed`, it also gets indices if the
// options ask for them. The pointer is valid until the next frame is added.
PictureFrame *picture_add_frame(Picture *picture, const DecodeOptions *options, uint32_t width,
                                uint32_t height, bool indexed);

static inline size_t frames_wanted(const DecodeOptions *options, size_t frames_in_file)
{
    return MIN_OF(MAX_OF(options->max_frames, 1), frames_in_file);
}
