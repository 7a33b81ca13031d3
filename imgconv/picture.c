// Finds a file's format and hands it to that format's reader.
#include <string.h>

#include "imgconv/formats/format.h"
#include "support/limits.h"

// The two without a signature come last.
static const Format *const formats[] = {&png_format, &gif_format, &bmp_format, &jpeg_format,
                                        &g16_format, &blh_format, &tga_format};

// Formats that designers hand over, and that deserve to be named when they are refused.
static const struct {
    size_t offset;
    const char *signature, *name;
} foreign_formats[] = {
    {8, "WEBP", "WebP"},
    {0, "II*", "TIFF"},
    {0, "8BPS", "a Photoshop file"},
    {0, "%PDF", "PDF"},
    {0, "<svg", "SVG"},
    {0, "<?xml", "XML"},
    {4, "ftyp", "HEIF or AVIF"},
    {0, "gimp xcf", "a GIMP file"},
    {0, "version https://git-lfs", "a Git LFS pointer"},
};

static const Format *format_of(ByteView start)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (formats[i]->recognise(start))
            return formats[i];
    return NULL;
}

static void explain_unknown_format(ByteView file, Error *error)
{
    static const char known[] = "BMP, PNG, GIF, JPEG, TGA, G16 or BLH";
    error_set(error, 0, 0, "this is not a %s picture", known);
    if (file.size == 0)
        error_set(error, 0, 0, "the file is empty");
    for (size_t i = 0; i < COUNT_OF(foreign_formats); i++) {
        const char *signature = foreign_formats[i].signature;
        if (view_starts_with(view_from(file, foreign_formats[i].offset), signature,
                             strlen(signature)))
            error_set(error, 0, 0, "this is %s, not a %s picture", foreign_formats[i].name, known);
    }
}

bool picture_is_blh(ByteView file)
{
    return format_of(file) == &blh_format;
}

bool picture_peek(ByteView start, PictureSize *size, Error *error)
{
    const Format *format = format_of(start);
    *size = (PictureSize){.frames = 1};
    if (!format) {
        explain_unknown_format(start, error);
        return false;
    }
    format->peek(start, size);
    return !size->width || !size->height || bitmap_check_size(size->width, size->height, error);
}

bool picture_decode(ByteView file, const DecodeOptions *options, Picture *picture, Error *error)
{
    const Format *format = format_of(file);
    *picture = (Picture){.frames_in_file = 1};
    if (!format)
        explain_unknown_format(file, error);
    return format && format->decode(file, options, picture, error);
}

void picture_free(Picture *picture)
{
    for (size_t i = 0; i < picture->frames.count; i++) {
        bitmap_free(&picture->frames.items[i].bitmap);
        free(picture->frames.items[i].indices);
    }
    free(picture->frames.items);
    *picture = (Picture){0};
}

PictureSize picture_size(const Picture *picture)
{
    PictureSize size = {.frames = picture->frames.count};
    for (size_t i = 0; i < size.frames; i++) {
        size.width = MAX_OF(size.width, picture->frames.items[i].bitmap.width);
        size.height = MAX_OF(size.height, picture->frames.items[i].bitmap.height);
    }
    return size;
}

bool bitmap_decode(ByteView file, Bitmap *bitmap, Error *error)
{
    Picture picture;
    bool ok = picture_decode(file, &(DecodeOptions){0}, &picture, error);
    if (ok) {
        *bitmap = picture.frames.items[0].bitmap;
        picture.frames.items[0].bitmap = (Bitmap){0};
    }
    picture_free(&picture);
    return ok;
}

PictureFrame *picture_add_frame(Picture *picture, const DecodeOptions *options, uint32_t width,
                                uint32_t height, bool indexed)
{
    size_t dots = (size_t)width * height;
    PictureFrame frame = {.bitmap = {width, height, mem_resize(NULL, dots, sizeof(Rgba))},
                          .indices = indexed && options->indices ? mem_zeroed(dots, 1) : NULL};
    ARRAY_PUSH(picture->frames, frame);
    return &picture->frames.items[picture->frames.count - 1];
}

bool picture_check_frames(uint32_t width, uint32_t height, size_t frames, Error *error)
{
    if (!bitmap_check_size(width, height, error))
        return false;
    if (frames > LIMIT_PICTURE_DOTS / ((size_t)width * height))
        return FAIL(error, "%zu frames of %ux%u are together beyond the limit of %d million dots",
                    frames, width, height, LIMIT_PICTURE_DOTS / 1000000);
    return true;
}
