// What the fuzz targets of the picture formats share.
#pragma once

#include "imgconv/picture.h"

// Larger pictures only cost time.
enum { FUZZ_MAX_DOTS = 1 << 16, FUZZ_MAX_FRAMES = 4 };

// Decodes the file, and aborts unless the frames are within the size that its header promised.
static inline void fuzz_picture(ByteView file)
{
    PictureSize size;
    Picture picture;
    Error error;
    if (!picture_peek(file, &size, &error) || (size_t)size.width * size.height > FUZZ_MAX_DOTS)
        return;
    DecodeOptions options = {
        .max_frames = FUZZ_MAX_FRAMES, .gamma = true, .indices = file.size & 1};
    if (picture_decode(file, &options, &picture, &error)) {
        for (size_t i = 0; i < picture.frames.count; i++)
            if (bitmap_dot_count(&picture.frames.items[i].bitmap) >
                (size_t)size.width * size.height)
                abort();
    }
    picture_free(&picture);
}
