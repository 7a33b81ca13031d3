// Writes PNG. stb_image_write cannot make the palette files that keep screens and icons small.
#include <libdeflate.h>
#include <string.h>

#include "imgconv/export.h"
#include "imgconv/formats/png.h"
#include "imgconv/palette.h"
#include "imgconv/rows.h"

enum { COMPRESSION_LEVEL = 7 };

static void put_be32(Bytes *bytes, size_t value)
{
    bytes_put(bytes, __builtin_bswap32((uint32_t)value), 4);
}

// Empties `data`.
static void put_chunk(Bytes *file, const char *type, Bytes *data)
{
    put_be32(file, data->size);
    size_t start = file->size;
    bytes_put_text(file, type);
    bytes_append(file, data->data, data->size);
    put_be32(file, libdeflate_crc32(0, file->data + start, file->size - start));
    data->size = 0;
}

static void put_palette(Bytes *file, const Palette *palette, bool alpha, Bytes *chunk)
{
    for (size_t i = 0; i < palette->count; i++)
        bytes_append(chunk, &palette->colors[i], 3);
    put_chunk(file, "PLTE", chunk);
    if (!alpha)
        return;
    for (size_t i = 0; i < palette->count; i++)
        bytes_put(chunk, palette->colors[i].a, 1);
    put_chunk(file, "tRNS", chunk);
}

static void put_indexed_rows(Bytes *rows, const Bitmap *bitmap, Palette *palette, unsigned depth)
{
    size_t size = row_size(bitmap->width, depth);
    for (size_t y = 0; y < bitmap->height; y++) {
        bytes_put(rows, FILTER_NONE, 1);
        uint8_t *row = memset(bytes_extend(rows, size), 0, size);
        for (size_t x = 0; x < bitmap->width; x++)
            row_set(row, x, depth, (unsigned)palette_index(palette, *bitmap_at(bitmap, x, y)));
    }
}

static void put_direct_rows(Bytes *rows, const Bitmap *bitmap, size_t channels)
{
    for (size_t y = 0; y < bitmap->height; y++) {
        bytes_put(rows, FILTER_SUB, 1);
        uint8_t *out = bytes_extend(rows, bitmap->width * channels);
        const uint8_t *dot = (const uint8_t *)bitmap_at(bitmap, 0, y);
        for (size_t x = 0; x < bitmap->width; x++, dot += sizeof(Rgba))
            for (size_t i = 0; i < channels; i++)
                *out++ = (uint8_t)(dot[i] - (x ? (dot - sizeof(Rgba))[i] : 0));
    }
}

static void compress(ByteView rows, Bytes *chunk)
{
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(COMPRESSION_LEVEL);
    if (!compressor)
        abort();
    size_t bound = libdeflate_zlib_compress_bound(compressor, rows.size);
    bytes_reserve(chunk, bound);
    chunk->size = libdeflate_zlib_compress(compressor, rows.data, rows.size, chunk->data, bound);
    libdeflate_free_compressor(compressor);
}

void png_write(const Bitmap *bitmap, Bytes *file)
{
    Palette palette = {0};
    bool indexed = palette_collect(&palette, bitmap);
    bool alpha = bitmap_has_alpha(bitmap);
    unsigned depth = indexed ? 1 : 8;
    while (palette.count > 1U << depth)
        depth *= 2;

    Bytes chunk = {0};
    bytes_append(file, PNG_SIGNATURE, PNG_SIGNATURE_SIZE);
    put_be32(&chunk, bitmap->width);
    put_be32(&chunk, bitmap->height);
    bytes_put(&chunk, depth, 1);
    bytes_put(&chunk, indexed ? PNG_INDEXED : alpha ? PNG_RGBA : PNG_RGB, 1);
    bytes_fill(&chunk, 0, PNG_HEADER_SIZE - chunk.size);
    put_chunk(file, "IHDR", &chunk);

    Bytes rows = {0};
    if (indexed) {
        put_palette(file, &palette, alpha, &chunk);
        put_indexed_rows(&rows, bitmap, &palette, depth);
    } else {
        put_direct_rows(&rows, bitmap, alpha ? 4 : 3);
    }
    compress(bytes_view(&rows), &chunk);
    put_chunk(file, "IDAT", &chunk);
    put_chunk(file, "IEND", &chunk);
    bytes_free(&rows);
    bytes_free(&chunk);
}
