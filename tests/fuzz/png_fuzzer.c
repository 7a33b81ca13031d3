// Checksums and compression would stop nearly every mutation, so the input is a PNG's parts: its
// header, the sizes of PLTE and tRNS in a byte each, those two, and the filtered rows.
#include <libdeflate.h>

#include "imgconv/formats/png.h"
#include "tests/fuzz/fuzzer.h"
#include "tests/fuzz/picture_checks.h"

static void put_chunk(Bytes *file, const char *type, ByteView data)
{
    bytes_put(file, __builtin_bswap32((uint32_t)data.size), 4);
    size_t start = file->size;
    bytes_put_text(file, type);
    bytes_append(file, data.data, data.size);
    bytes_put(file, __builtin_bswap32(libdeflate_crc32(0, file->data + start, data.size + 4)), 4);
}

static ByteView take(ByteView *rest, size_t count)
{
    ByteView taken = {rest->data, MIN_OF(count, rest->size)};
    *rest = view_from(*rest, count);
    return taken;
}

// As one stored block of zlib.
static void put_rows(Bytes *file, ByteView rows)
{
    Bytes stream = {0};
    bytes_put_text(&stream, "\x78\x01\x01");
    bytes_put(&stream, (uint32_t)rows.size, 2);
    bytes_put(&stream, ~(uint32_t)rows.size, 2);
    bytes_append(&stream, rows.data, rows.size);
    bytes_put(&stream, __builtin_bswap32(libdeflate_adler32(1, rows.data, rows.size)), 4);
    put_chunk(file, "IDAT", bytes_view(&stream));
    bytes_free(&stream);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ByteView rest = {data, size};
    if (view_starts_with(rest, PNG_SIGNATURE, PNG_SIGNATURE_SIZE)) {
        fuzz_picture(rest);
        return 0;
    }
    if (size < PNG_HEADER_SIZE + 2)
        return 0;
    Bytes file = {0};
    bytes_put_text(&file, PNG_SIGNATURE);
    put_chunk(&file, "IHDR", take(&rest, PNG_HEADER_SIZE));
    ByteView sizes = take(&rest, 2);
    put_chunk(&file, "PLTE", take(&rest, sizes.data[0]));
    put_chunk(&file, "tRNS", take(&rest, sizes.data[1]));
    put_rows(&file, rest);
    put_chunk(&file, "IEND", (ByteView){0});
    fuzz_picture(bytes_view(&file));
    bytes_free(&file);
    return 0;
}
