#include "fontconv/winfont/sfnt.h"

#include "support/files.h"

enum {
    START_BYTES = 16 * 1024,
    HEADER_SIZE = 12,
    RECORD_SIZE = 16, // tag, checksum, offset, length
    PADDING = 3,      // some fonts count the last table's padding, but leave it out
    FACE_INDEX_MASK = 0xFFFF,
};

// 0 past the end of the file.
static uint32_t field(ByteView file, size_t offset, size_t size)
{
    return view_holds(file, offset, size) ? load_be(file.data + offset, size) : 0;
}

static uint64_t end_of_tables(ByteView start, long face_index)
{
    if (view_starts_with(start, "ttcf", 4)) {
        size_t entry = HEADER_SIZE + 4 * (size_t)(face_index & FACE_INDEX_MASK);
        start = view_from(start, field(start, entry, 4));
    }
    if (!view_starts_with(start, "\0\1\0\0", 4) && !view_starts_with(start, "OTTO", 4) &&
        !view_starts_with(start, "true", 4))
        return 0;
    uint64_t end = 0;
    for (size_t i = 0; i < field(start, 4, 2); i++) {
        size_t record = HEADER_SIZE + i * RECORD_SIZE;
        end = MAX_OF(end, (uint64_t)field(start, record + 8, 4) + field(start, record + 12, 4));
    }
    return end;
}

bool sfnt_is_whole(const char *path, long face_index, Error *error)
{
    Bytes start = {0};
    bool ok = file_read_start(path, START_BYTES, &start, error);
    unsigned long long needed = ok ? end_of_tables(bytes_view(&start), face_index) : 0;
    unsigned long long size = file_identity(path).size;
    bytes_free(&start);
    return ok &&
           (needed <= size + PADDING ||
            FAIL(error, "the font is cut short: it has %llu of its %llu bytes", size, needed));
}
