// The files that one build writes. All are vetted before the first is written, so that a refused
// build changes nothing.
#pragma once

#include "cli/load.h"

typedef struct {
    const char *path;
    ByteView contents;
    const char *extension; // for a path that the source chose: the only one that it may have
    Location where;        // likewise: the directive
    bool keeps_time_stamp; // if the contents are unchanged
    bool is_binary;
} Output;

typedef ARRAY_OF(Output) Outputs;

typedef struct {
    const Loaded *loaded;
    const char *output_folder; // that of -o, or NULL
    bool allow_outside;
} OutputRules;

// Whether the path is "-", or leads where standard output goes.
bool output_is_standard(const char *path);
// The same, or a pipe or device.
bool output_is_stream(const char *path);

bool outputs_use_standard(const Outputs *outputs);

// Writes them in order. Prints what goes wrong, and returns a STATUS_.
int outputs_write(const Outputs *outputs, const OutputRules *rules);
