// Sources are named without their folders, so that the map is the same wherever it is built.
#include "codegen/emit/memory_map.h"

#include <string.h>

#include "support/paths.h"
#include "support/text.h"

enum { NAME_WIDTH = 24 };

typedef const Definition *DefinitionsBySlot[OBJECT_KIND_COUNT][PAGE_COUNT][OBJECT_NUMBER_COUNT];

static void put_region(Bytes *out, const char *name, size_t used, size_t size)
{
    bytes_format(out, "%-20s %8zu %8zu %8zu\n", name, used, size - used, size);
}

static void put_regions(Bytes *out, const Image *image)
{
    const Target *target = image->target;
    bytes_format(out, "\n%-20s %8s %8s %8s\n", "Region", "Used", "Free", "Size");
    if (image->layout.form == FORM_DATA_FLASH) {
        put_region(out, "system memory", image->system_size, FLASH_START);
        put_region(out, "data flash", image_flash(image).size,
                   target->expanded_memory_size - FLASH_START);
    } else if (image->system_size > target->memory_size) {
        put_region(out, "both EEPROMs", image->system_size, target->expanded_memory_size);
    } else {
        put_region(out, "EEPROM", image->system_size, target->memory_size);
    }
}

static void put_totals(Bytes *out, const Image *image)
{
    size_t counts[OBJECT_KIND_COUNT] = {0};
    size_t sizes[OBJECT_KIND_COUNT] = {0};
    size_t rest = image_used_size(image);
    for (size_t i = 0; i < image->objects.count; i++) {
        const Object *object = &image->objects.items[i];
        counts[object->kind]++;
        sizes[object->kind] += object->size;
        rest -= object->size;
    }
    bytes_format(out, "\n%-20s %8s %8s\n", "Kind", "Bytes", "Objects");
    for (ObjectKind kind = 0; kind < OBJECT_KIND_COUNT; kind++) {
        if (counts[kind])
            bytes_format(out, "%-20s %8zu %8zu\n", object_kind(kind)->key, sizes[kind],
                         counts[kind]);
    }
    bytes_format(out, "%-20s %8zu\n", "tables and CRC", rest);
}

static void put_object(Bytes *out, const Object *object, const Definition *definition)
{
    const char *name = definition->name ? definition->name : "-";
    size_t letters = utf8_length(name, strlen(name));
    bytes_format(out, "0x%06X %8u  %-20s %6u %4u  %s", object->address, object->size,
                 object_kind(object->kind)->key, object->number, object->page, name);
    bytes_fill(out, ' ', NAME_WIDTH + 1 - MIN_OF(letters, NAME_WIDTH));
    text_put_printable(out, view_of_text(path_name(definition->where.file->path)));
    bytes_format(out, ":%u\n", definition->where.line);
}

static void put_objects(Bytes *out, const Project *project)
{
    DefinitionsBySlot *slots = mem_zeroed(1, sizeof *slots);
    for (size_t i = 0; i < project->definitions.count; i++) {
        const Definition *definition = project->definitions.items[i];
        (*slots)[definition->kind][definition->page][definition->number] = definition;
    }
    bytes_format(out, "\n%-8s %8s  %-20s %6s %4s  %-*s %s\n", "Address", "Bytes", "Kind", "Number",
                 "Page", NAME_WIDTH, "Name", "Defined at");
    for (size_t i = 0; i < project->image.objects.count; i++) {
        const Object *object = &project->image.objects.items[i];
        put_object(out, object, (*slots)[object->kind][object->page][object->number]);
    }
    free(slots);
}

void memory_map_write(const Project *project, Bytes *out)
{
    const Image *image = &project->image;
    bytes_put_text(out, "kmcc map, format 1\nSource:  ");
    text_put_printable(out, view_of_text(path_name(project->inputs.items[0])));
    bytes_format(out, "\nDisplay: %s\nCRC:     $%04X\n", image->target->name,
                 image_file_crc(image));
    put_regions(out, image);
    put_totals(out, image);
    put_objects(out, project);
}
