#include "cli/side_files.h"

#include "cli/messages.h"
#include "codegen/emit/c_array.h"
#include "codegen/emit/c_header.h"
#include "codegen/emit/dependencies.h"
#include "codegen/emit/memory_map.h"
#include "support/files.h"
#include "support/paths.h"

const Option side_file_options[] = {
    {"-MD", NULL, NULL, "write the files that were read as a rule for make or ninja"},
    {"-MF", NULL, "FILE", "write that rule to FILE (default: the image's name with .d)"},
    {"-MT", NULL, "TARGET", "give that rule this target (default: the image)"},
    {"-MP", NULL, NULL, "accepted as from gcc; the empty rules for removed files are always there"},
    {"--header", NULL, "FILE", "write the constants and resource numbers for C and C++"},
    {"--c-array", NULL, "FILE", "write the image as a C array"},
    {"--prefix", NULL, "NAME", "start the names in both with NAME_ (default: the source's name)"},
    {"--map", NULL, "FILE", "write where the memory went"},
    {0},
};

static bool wants_dependencies(const Arguments *arguments)
{
    return option_given(arguments, "-MD") || option_given(arguments, "-MF");
}

bool side_files_check_usage(const Arguments *arguments)
{
    const char *prefix = option_value(arguments, "--prefix");
    const char *image = option_value(arguments, "--output");
    bool has_target = option_given(arguments, "-MT");
    if (prefix && !c_is_identifier(prefix))
        return !usage_error(arguments, "--prefix takes a name as in C, such as PANEL, not '%s'",
                            prefix);
    if (has_target && !wants_dependencies(arguments))
        return !usage_error(arguments, "-MT needs -MD or -MF");
    if (wants_dependencies(arguments) && image && output_is_stream(image) &&
        !(has_target && option_given(arguments, "-MF")))
        return !usage_error(arguments, "'%s' is no file that a rule could name; give -MF and -MT",
                            image);
    return true;
}

static void add_output(Outputs *outputs, Arena *arena, Output output, Bytes *contents)
{
    output.contents = (ByteView){arena_adopt(arena, contents->data), contents->size};
    ARRAY_PUSH(*outputs, output);
    *contents = (Bytes){0};
}

static bool lies_in(const char *path, const char *folder)
{
    char *own_folder = path_folder(path);
    bool is_same = file_is_same(own_folder, folder);
    free(own_folder);
    return is_same;
}

// A folder's time stamp shows that a frame was added, but in one that a build writes to it would
// call for a rebuild on every run.
static bool is_build_folder(const char *folder, const Outputs *outputs, const char *image_path,
                            const char *rule_path)
{
    for (size_t i = 0; i < outputs->count; i++) {
        if (lies_in(outputs->items[i].path, folder))
            return true;
    }
    return lies_in(image_path, folder) || lies_in(rule_path, folder) || file_is_same(".", folder);
}

static void put_targets(Bytes *names, const Arguments *arguments, const char *image_path)
{
    for (size_t i = 0; i < arguments->options.count; i++) {
        if (option_is(&arguments->options.items[i], "-MT"))
            bytes_format(names, "%s%s", names->size ? " " : "", arguments->options.items[i].value);
    }
    if (!names->size)
        dependencies_put_name(names, image_path);
}

static void add_dependencies(Outputs *outputs, Loaded *loaded, const Arguments *arguments,
                             const char *image_path)
{
    Project *project = &loaded->project;
    const char *path = option_value(arguments, "-MF");
    if (!path)
        path = arena_adopt(&project->arena, path_with_extension(image_path, ".d"));
    ARRAY_OF(const char *) inputs = {0};
    for (size_t i = 0; i < project->inputs.count; i++)
        ARRAY_PUSH(inputs, project->inputs.items[i]);
    if (loaded->layout_path)
        ARRAY_PUSH(inputs, loaded->layout_path);
    for (size_t i = 0; i < project->wildcard_folders.count; i++) {
        if (!is_build_folder(project->wildcard_folders.items[i], outputs, image_path, path))
            ARRAY_PUSH(inputs, project->wildcard_folders.items[i]);
    }
    Bytes names = {0};
    Bytes text = {0};
    put_targets(&names, arguments, image_path);
    dependencies_write(bytes_text(&names), inputs.items, inputs.count, &text);
    add_output(outputs, &project->arena, (Output){.path = path}, &text);
    bytes_free(&names);
    free(inputs.items);
}

static bool add_c_files(Outputs *outputs, Project *project, const Arguments *arguments)
{
    const char *source = project->inputs.items[0];
    const char *header = option_value(arguments, "--header");
    const char *array = option_value(arguments, "--c-array");
    const char *given = option_value(arguments, "--prefix");
    CPrefix prefix =
        c_prefix(given ? given : arena_adopt(&project->arena, c_default_prefix(source)));
    Diagnostics diagnostics = {0};
    Bytes text = {0};
    bool ok = true;
    if (header) {
        ok = c_header_write(project, &prefix, &diagnostics, &text);
        add_output(outputs, &project->arena, (Output){.path = header, .keeps_time_stamp = true},
                   &text);
    }
    if (array) {
        c_array_write(&project->image, source, &prefix, &text);
        add_output(outputs, &project->arena, (Output){.path = array}, &text);
    }
    print_diagnostics(&diagnostics);
    c_prefix_free(&prefix);
    return ok;
}

bool side_files_add(Outputs *outputs, Loaded *loaded, const Arguments *arguments,
                    const char *image_path)
{
    Project *project = &loaded->project;
    if (!add_c_files(outputs, project, arguments))
        return false;
    const char *map = option_value(arguments, "--map");
    if (map) {
        Bytes text = {0};
        memory_map_write(project, &text);
        add_output(outputs, &project->arena, (Output){.path = map}, &text);
    }
    if (wants_dependencies(arguments))
        add_dependencies(outputs, loaded, arguments, image_path);
    return true;
}
