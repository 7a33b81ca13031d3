// What a build writes beside the image for a product's build: -MD, --header, --c-array and --map.
#pragma once

#include "cli/outputs.h"

extern const Option side_file_options[];

// False after printing what is wrong with these options.
bool side_files_check_usage(const Arguments *arguments);
// Appends the files that the options ask for; their contents live in the project's arena.
// `outputs` holds all others but the image. False after printing what is wrong.
bool side_files_add(Outputs *outputs, Loaded *loaded, const Arguments *arguments,
                    const char *image_path);
