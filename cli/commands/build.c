// kmcc build: a source to its .eep or .df file.

#include "cli/load.h"
#include "cli/messages.h"
#include "cli/outputs.h"
#include "support/paths.h"
#include "support/text.h"

static const Option options[] = {
    {"--output", "-o", "FILE",
     "write the image to FILE (default: the source's name with .eep or .df)"},
    {"--allow-outside", NULL, NULL,
     "let Destination and exports write outside the source's folder and the output's"},
    {"--quiet", "-q", NULL, "print no summary"},
    {0},
};

static Output image_output(Loaded *loaded, const Arguments *arguments)
{
    Project *project = &loaded->project;
    const char *extension = target_extension(project->image.target);
    Output output = {.path = option_value(arguments, "--output"),
                     .contents = bytes_view(&project->image.file)};
    if (output.path)
        return output;
    output.path = project->destination ? project->destination : arguments->operands.items[0];
    if (!project->destination || !*path_extension(output.path))
        output.path = arena_adopt(&project->arena, path_with_extension(output.path, extension));
    output.extension = extension;
    output.where = project->destination_where;
    return output;
}

static void print_summary(const char *path, const Image *image)
{
    const Target *target = image->target;
    uint32_t used = image_used_size(image);
    bool is_expanded = used > target->memory_size;
    uint32_t size = is_expanded ? target->expanded_memory_size : target->memory_size;
    if (is_expanded)
        print_note(path, "this needs the second EEPROM; the %s alone has %u bytes", target->name,
                   target->memory_size);
    Bytes text = {0};
    text_put_printable(&text, view_of_text(path));
    bytes_format(&text, ": %s, %zu object%s, %u bytes used, %u free, CRC $%04X\n", target->name,
                 image->objects.count, plural(image->objects.count), used, size - used,
                 image_file_crc(image));
    print_result(bytes_view(&text));
    bytes_free(&text);
}

static int write_results(Loaded *loaded, const Arguments *arguments)
{
    Project *project = &loaded->project;
    Outputs outputs = {0};
    for (size_t i = 0; i < project->exports.count; i++) {
        const ExportFile *file = &project->exports.items[i];
        ARRAY_PUSH(outputs, (Output){file->path, bytes_view(&file->contents),
                                     path_extension(file->path), file->where, true});
    }
    // The image goes last: if anything fails, make finds it out of date and tries again.
    Output image = image_output(loaded, arguments);
    ARRAY_PUSH(outputs, image);

    char *output_folder = image.extension ? NULL : path_folder(image.path);
    OutputRules rules = {loaded, output_folder, option_given(arguments, "--allow-outside")};
    int status = outputs_write(&outputs, &rules);
    free(output_folder);
    free(outputs.items);
    if (status != STATUS_DONE)
        return status;
    print_evidence_note(image.path, &project->image);
    print_result(bytes_view(&project->log));
    if (!option_given(arguments, "--quiet"))
        print_summary(image.path, &project->image);
    return STATUS_DONE;
}

static int run(const Arguments *arguments)
{
    Loaded loaded;
    int status = load_source(&loaded, arguments, arguments->operands.items[0]);
    if (status == STATUS_DONE)
        status = write_results(&loaded, arguments);
    loaded_free(&loaded);
    return status;
}

const Subcommand build_subcommand = {
    .name = "build",
    .summary = "compile a KMC source to an .eep or .df image",
    .usage = "SRC.kmc [options]",
    .description = "Compiles a KMC source with its includes, fonts and pictures to the image that "
                   "programs the display. The word 'build' may be left out. A failed build leaves "
                   "the last good image, and no port is ever opened.",
    .example = "kmcc panel.kmc\nkmcc build panel.kmc -o out/panel.eep -D REVISION=3 -I vendor",
    .options = {options, source_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
