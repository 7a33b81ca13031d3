#include "codegen/emit/c_array.h"

#include <string.h>

enum { BYTES_PER_LINE = 16 };

// Without printf, which would take longer than the build on an image of megabytes.
static void put_line(Bytes *out, const uint8_t *data, size_t count)
{
    static const char digits[] = "0123456789ABCDEF";
    bytes_put_text(out, "   ");
    for (size_t i = 0; i < count; i++) {
        const char item[] = {' ', '0', 'x', digits[data[i] >> 4], digits[data[i] & 0xF], ','};
        memcpy(bytes_extend(out, sizeof item), item, sizeof item);
    }
    bytes_put_text(out, "\n");
}

void c_array_write(const Image *image, const char *source_path, const CPrefix *prefix, Bytes *out)
{
    const Bytes *file = &image->file;
    c_put_banner(out, source_path);
    bytes_format(out, "/* The %s file for the %s. C array format 1. */\n\n",
                 target_extension(image->target), image->target->name);
    bytes_format(out,
                 "/* Define this to place the array, for example in program memory. */\n"
                 "#ifndef %s" C_ARRAY_ATTRIBUTE "\n#define %s" C_ARRAY_ATTRIBUTE "\n#endif\n\n",
                 prefix->macros, prefix->macros);
    c_put_image_declarations(out, prefix);
    bytes_format(out, "\nconst unsigned long %simage_size = %zuUL;\n", prefix->variables,
                 file->size);
    bytes_format(out, "const unsigned %simage_crc = 0x%04XU;\n", prefix->variables,
                 image_file_crc(image));
    bytes_format(out, "const unsigned char %simage[%zu] %s" C_ARRAY_ATTRIBUTE " = {\n",
                 prefix->variables, file->size, prefix->macros);
    for (size_t at = 0; at < file->size; at += BYTES_PER_LINE)
        put_line(out, file->data + at, MIN_OF(BYTES_PER_LINE, file->size - at));
    bytes_put_text(out, "};\n");
}
