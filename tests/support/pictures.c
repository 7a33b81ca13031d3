#include "tests/support/pictures.h"

#include <string.h>
#include <unistd.h>

#include "support/files.h"
#include "tests/support/testing.h"

static const char letters[] = "kwrgby.";
static const Rgba letter_colors[] = {{0, 0, 0, 255},   {255, 255, 255, 255}, {255, 0, 0, 255},
                                     {0, 255, 0, 255}, {0, 0, 255, 255},     {255, 255, 0, 255},
                                     {0, 0, 0, 0}};

Bitmap draw(const char *rows)
{
    size_t width = strcspn(rows, "|");
    Bitmap bitmap = bitmap_create((uint32_t)width, (uint32_t)((strlen(rows) + 1) / (width + 1)));
    for (Rgba *dot = bitmap.dots; *rows; rows++)
        if (*rows != '|')
            *dot++ = letter_colors[strchr(letters, *rows) - letters];
    return bitmap;
}

static char letter_of(Rgba dot)
{
    for (size_t i = 0; i < COUNT_OF(letter_colors); i++)
        if (rgba_equal(dot.a ? dot : RGBA_CLEAR, letter_colors[i]))
            return letters[i];
    return '?';
}

void check_drawn(const Bitmap *bitmap, const char *rows, const char *file, int line)
{
    Bytes text = {0};
    for (size_t i = 0; i < bitmap_dot_count(bitmap); i++)
        bytes_format(&text, "%s%c", i && i % bitmap->width == 0 ? "|" : "",
                     letter_of(bitmap->dots[i]));
    _assert_string_equal(bytes_text(&text), rows, file, line);
    bytes_free(&text);
}

Bytes tga_of(Bitmap bitmap)
{
    Bytes file = from_hex("00 00 02 00 00 00 00 00 00 00 00 00");
    bytes_put(&file, bitmap.width, 2);
    bytes_put(&file, bitmap.height, 2);
    bytes_put_text(&file, "\x20\x28"); // 32 bits; 8 of them alpha, from the top left
    for (size_t i = 0; i < bitmap_dot_count(&bitmap); i++) {
        Rgba dot = bitmap.dots[i];
        bytes_append(&file, (uint8_t[]){dot.b, dot.g, dot.r, dot.a}, 4);
    }
    bitmap_free(&bitmap);
    return file;
}

ResourceRequest request_for(const char *target, ObjectKind kind)
{
    return (ResourceRequest){.target = target_named(target),
                             .kind = kind,
                             .options = image_default_options(target_named(target))};
}

bool convert_files(ResourceRequest request, Bytes *files, size_t count, Resource *resource,
                   Error *error)
{
    char folder[] = "/tmp/kmcc-pictures-XXXXXX";
    assert_non_null(mkdtemp(folder));
    StringList paths = {0};
    for (size_t i = 0; i < count; i++) {
        ARRAY_PUSH(paths, mem_format("%s/%zu", folder, i));
        assert_true(file_write(paths.items[i], bytes_view(&files[i]), error));
        bytes_free(&files[i]);
    }
    request.paths = (const char *const *)paths.items;
    request.path_count = count;
    Workers *workers = workers_create(3);
    bool ok = resource_convert(&request, workers, resource, error);
    workers_destroy(workers);
    for (size_t i = 0; i < count; i++)
        file_remove(paths.items[i]);
    rmdir(folder);
    string_list_free(&paths);
    return ok;
}

Resource converted(ResourceRequest request, Bytes *files, size_t count)
{
    Resource resource;
    Error error;
    if (!convert_files(request, files, count, &resource, &error))
        fail_msg("%s", error.message);
    return resource;
}

G16 g16_of(const Resource *resource)
{
    G16 g16;
    Error error;
    if (!g16_read(bytes_view(&resource->data), &g16, &error))
        fail_msg("%s", error.message);
    return g16;
}
