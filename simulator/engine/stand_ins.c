#include "simulator/engine/stand_ins.h"

#include <stdio.h>
#include <string.h>

#include "fontconv/font_resource.h"
#include "imgconv/resource.h"
#include "support/builtin.h"

enum { NAME_SIZE = 12, PATH_SIZE = 96 };

bool stand_in_font(const Target *target, const char *name, Bytes *stored)
{
    char path[PATH_SIZE];
    snprintf(path, sizeof path, BUILTIN_FOLDER "/fonts/%s.fxt", name);
    FontResource resource = {0};
    Error error;
    bool ok = font_resource_convert(&(FontRequest){.target = target, .path = path}, NULL, NULL,
                                    &resource, &error);
    bytes_append(stored, resource.data.data, resource.data.size);
    font_resource_free(&resource);
    return ok;
}

// From number 1, as the data sheets list them.
const char *stand_in_font_name(const Target *target, unsigned number)
{
    static const char names[][8][NAME_SIZE] = {
        {"4x6", "6x8", "7x12", "geneva10", "chicag14", "swiss30b", "bigzif57"},
        {"4x6", "6x8", "7x12", "geneva10", "chicag14", "swiss30b", "bigzif50", "bigzif100"},
        {"4x6", "5x6", "6x8", "8x8", "8x16"},
    };
    size_t row = target->family == FAMILY_KIT ? 2 : target_is_color(target);
    if (number < 1 || number > COUNT_OF(names[row]) || !names[row][number - 1][0])
        return NULL;
    return names[row][number - 1];
}

// Reads the files' names off a line of the default include, such as `Border: 31 <a.bmp>, <b.bmp>`.
static size_t files_in_line(const char *line, unsigned number, const char *folder,
                            char paths[2][PATH_SIZE])
{
    const char *colon = strpbrk(line, ":;");
    char *after = NULL;
    if (!colon || *colon != ':' || strtoul(colon + 1, &after, 10) != number || after == colon + 1)
        return 0;
    size_t count = 0;
    for (const char *name = after; count < 2 && (name = strchr(name, '<')); count++) {
        name++;
        snprintf(paths[count], PATH_SIZE, BUILTIN_FOLDER "/%ss/%.*s", folder,
                 (int)strcspn(name, ">"), name);
    }
    return count;
}

static size_t find_files(ObjectKind kind, unsigned number, char paths[2][PATH_SIZE])
{
    const char *key = object_kind(kind)->key;
    char include[PATH_SIZE];
    snprintf(include, sizeof include, BUILTIN_FOLDER "/color/default_%s.kmi", key);
    ByteView contents;
    if (!builtin_find(include, &contents))
        return 0;
    char *text = mem_substring((const char *)contents.data, contents.size);
    char *position = NULL;
    size_t count = 0;
    for (char *line = strtok_r(text, "\n", &position); line && !count;
         line = strtok_r(NULL, "\n", &position))
        count = files_in_line(line, number, key, paths);
    free(text);
    return count;
}

bool stand_in_tiles(const Target *target, ObjectKind kind, unsigned number, Bytes *stored)
{
    char paths[2][PATH_SIZE];
    ResourceRequest request = {.target = target,
                               .kind = kind,
                               .paths = (const char *[]){paths[0], paths[1]},
                               .path_count = find_files(kind, number, paths),
                               .options = image_default_options(target)};
    if (!request.path_count)
        return false;
    Resource resource = {0};
    Error error;
    bool ok = resource_convert(&request, NULL, &resource, &error);
    if (ok)
        bytes_append(stored, resource.data.data, resource.data.size);
    resource_free(&resource);
    return ok;
}
