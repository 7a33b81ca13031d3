// Walks a JPEG's segments for what stb_image does not tell: the EXIF orientation, a coding that it
// cannot decode, and a missing end.
#include <libdeflate.h>
#include <string.h>

#include "imgconv/formats/stb.h"

enum {
    MARKER = 0xFF,
    BASELINE_FRAME = 0xC0,
    PROGRESSIVE_FRAME = 0xC2,
    HUFFMAN_TABLE = 0xC4,
    ARITHMETIC_TABLE = 0xCC,
    LAST_FRAME = 0xCF,
    FIRST_RESTART = 0xD0,
    LAST_RESTART = 0xD7,
    END_OF_IMAGE = 0xD9,
    START_OF_SCAN = 0xDA,
    EXIF_SEGMENT = 0xE1,
};
enum { FRAME_AT_HEIGHT = 1, FRAME_AT_WIDTH = 3, FRAME_HEADER_SIZE = 6 };
enum { TIFF_HEADER_SIZE = 8, TAG_SIZE = 12, TAG_AT_VALUE = 8, ORIENTATION_TAG = 0x0112 };
enum { FILLER = 0x55, FILLER_SIZE = 64 };
enum { HUFFMAN_HEADER_SIZE = 17, HUFFMAN_MAX_CODES = 256 };

typedef struct {
    uint32_t width, height;
    bool decodable, scanned, complete, has_table, bad_table;
    Orientation orientation;
    size_t scan_end; // where the last scan's data ends
} Jpeg;

static bool recognise(ByteView start)
{
    // A BLH of 255x216 dots starts with the same two bytes.
    return view_starts_with(start, "\xFF\xD8\xFF", 3) &&
           (!blh_format.recognise(start) ||
            view_starts_with(view_from(start, start.size - 2), "\xFF\xD9", 2));
}

static void read_orientation(ByteView segment, Orientation *orientation)
{
    static const char signature[6] = "Exif\0";
    ByteView tiff = view_from(segment, sizeof signature);
    if (!view_starts_with(segment, signature, sizeof signature) || tiff.size < TIFF_HEADER_SIZE)
        return;
    uint32_t (*load)(const uint8_t *, size_t) = tiff.data[0] == 'I' ? load_le : load_be;
    ByteView directory = view_from(tiff, load(tiff.data + 4, 4));
    size_t count = directory.size < 2 ? 0 : load(directory.data, 2);
    for (size_t i = 0; i < count && view_holds(directory, 2 + i * TAG_SIZE, TAG_SIZE); i++) {
        const uint8_t *tag = directory.data + 2 + i * TAG_SIZE;
        uint32_t value = load(tag + TAG_AT_VALUE, 2);
        if (load(tag, 2) == ORIENTATION_TAG && value >= UPRIGHT && value <= TURNED_RIGHT)
            *orientation = (Orientation)value;
    }
}

// Older releases of stb_image write past their arrays for a table with too many codes.
static bool huffman_tables_fit(ByteView segment)
{
    while (segment.size >= HUFFMAN_HEADER_SIZE) {
        size_t codes = 0;
        for (size_t i = 1; i < HUFFMAN_HEADER_SIZE; i++)
            codes += segment.data[i];
        if (codes > HUFFMAN_MAX_CODES)
            return false;
        segment = view_from(segment, HUFFMAN_HEADER_SIZE + codes);
    }
    return segment.size == 0;
}

static void take_segment(Jpeg *jpeg, unsigned kind, ByteView segment)
{
    if (kind == EXIF_SEGMENT) {
        read_orientation(segment, &jpeg->orientation);
    } else if (kind == START_OF_SCAN) {
        jpeg->scanned = true;
        jpeg->scan_end = 0;
        jpeg->bad_table |= !jpeg->has_table;
    } else if (kind == HUFFMAN_TABLE) {
        jpeg->has_table = true;
        jpeg->bad_table |= !huffman_tables_fit(segment);
    } else if (kind <= LAST_FRAME && kind != ARITHMETIC_TABLE && !jpeg->width &&
               segment.size >= FRAME_HEADER_SIZE) {
        jpeg->height = load_be(segment.data + FRAME_AT_HEIGHT, 2);
        jpeg->width = load_be(segment.data + FRAME_AT_WIDTH, 2);
        jpeg->decodable = kind <= PROGRESSIVE_FRAME && segment.data[0] == 8;
    }
}

static Jpeg survey(ByteView file)
{
    Jpeg jpeg = {.orientation = UPRIGHT};
    for (ByteView rest = file; rest.size >= 2 && !jpeg.complete;) {
        const uint8_t *marker = memchr(rest.data, MARKER, rest.size - 1);
        if (!marker)
            break;
        unsigned kind = marker[1];
        rest = view_from(rest, (size_t)(marker - rest.data) + 1);
        jpeg.complete = kind == END_OF_IMAGE;
        if (!jpeg.scan_end && kind >= BASELINE_FRAME &&
            (kind < FIRST_RESTART || kind > LAST_RESTART))
            jpeg.scan_end = (size_t)(marker - file.data);
        if (kind < BASELINE_FRAME || kind == MARKER ||
            (kind >= FIRST_RESTART && kind <= END_OF_IMAGE))
            continue;
        size_t length = rest.size < 3 ? 0 : load_be(rest.data + 1, 2);
        if (length < 2 || !view_holds(rest, 1, length))
            break;
        take_segment(&jpeg, kind, (ByteView){rest.data + 3, length - 2});
        rest = view_from(rest, 1 + length);
    }
    return jpeg;
}

static void peek(ByteView start, PictureSize *size)
{
    Jpeg jpeg = survey(start);
    *size = (PictureSize){jpeg.width, jpeg.height, 1};
}

static uint32_t checksum_of(const Picture *picture)
{
    const Bitmap *bitmap = &picture->frames.items[0].bitmap;
    return libdeflate_crc32(0, bitmap->dots, bitmap_dot_count(bitmap) * sizeof(Rgba));
}

// stb_image makes up what a scan lacks, without a word. But bytes that are added to a whole scan
// are never read, so they cannot change the picture.
static bool decode_if_whole(ByteView file, const Jpeg *jpeg, Picture *picture, Error *error)
{
    Bytes longer = {0};
    bytes_append(&longer, file.data, jpeg->scan_end);
    bytes_fill(&longer, FILLER, FILLER_SIZE);
    bytes_append(&longer, file.data + jpeg->scan_end, file.size - jpeg->scan_end);
    Picture trial = {0};
    bool decoded = stb_decode(bytes_view(&longer), "JPEG", jpeg->orientation, &trial, error);
    uint32_t checksum = decoded ? checksum_of(&trial) : 0;
    picture_free(&trial);
    bytes_free(&longer);
    if (!stb_decode(file, "JPEG", jpeg->orientation, picture, error))
        return false;
    return (decoded && checksum == checksum_of(picture)) ||
           FAIL(error, "the JPEG's data ends before its picture does");
}

static bool decode(ByteView file, const DecodeOptions *options, Picture *picture, Error *error)
{
    (void)options;
    Jpeg jpeg = survey(file);
    if (!jpeg.complete)
        return FAIL(error, "the JPEG is cut short");
    if (!jpeg.width || !jpeg.scanned)
        return FAIL(error, "the JPEG has no picture data");
    if (!jpeg.decodable)
        return FAIL(error, "the JPEG is lossless, arithmetic or of 12 bits; save it as a baseline "
                           "or progressive one");
    if (jpeg.bad_table)
        return FAIL(error, "the JPEG's Huffman tables are missing or damaged");
    return bitmap_check_size(jpeg.width, jpeg.height, error) &&
           decode_if_whole(file, &jpeg, picture, error);
}

const Format jpeg_format = {recognise, peek, decode};
