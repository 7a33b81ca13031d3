// Seeded projects for every display must decompile to editable files that build to the same image.
#include <ftw.h>
#include <stdio.h>

#include "codegen/decompile/decompile.h"
#include "codegen/project.h"
#include "codegen/read/image_reader.h"
#include "support/paths.h"
#include "tests/support/random_project.h"
#include "tests/support/testing.h"

enum { SEEDS = 10, OPEN_FOLDERS = 8 };

static void build(const char *folder, Project *project)
{
    char *source = path_join(folder, "project.kmc");
    Diagnostics diagnostics = {0};
    if (!project_build(project, &(BuildOptions){.source_path = source}, &diagnostics)) {
        Bytes text = {0};
        diag_render(&diagnostics, false, &text);
        fputs(bytes_text(&text), stderr);
        fail_msg("%s does not build", source);
    }
    diag_free(&diagnostics);
    free(source);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    return remove(path);
}

// The folders of a failed round stay, to be looked at.
static void round_trip(const Target *target, uint64_t seed)
{
    char folder[] = "round-trip-XXXXXX";
    assert_non_null(mkdtemp(folder));
    char *output = path_join(folder, "decompiled");
    random_project_write(target, seed, folder);
    Project original, rebuilt;
    build(folder, &original);

    Image image;
    Decompiled result;
    Error error;
    if (!image_read_memory(&image, bytes_view(&original.image.file), &error) ||
        !image_list_objects(&image, target->layout, &error) ||
        !decompile(&image, output, 1 + seed % 3, &result, &error))
        fail_msg("%s: %s", folder, error.message);
    if (result.stored || result.raw)
        fail_msg("%s: not every asset is editable", folder);
    build(output, &rebuilt);
    assert_bytes_equal(bytes_view(&rebuilt.image.file), bytes_view(&original.image.file));

    project_free(&original);
    project_free(&rebuilt);
    image_free(&image);
    free(output);
    assert_int_equal(nftw(folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS), 0);
}

static void generated_projects_come_back(void **state)
{
    for (size_t i = 0; i < target_count; i++) {
        for (uint64_t seed = 0; seed < SEEDS; seed++)
            round_trip(&targets[i], seed * target_count + i);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(generated_projects_come_back)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
