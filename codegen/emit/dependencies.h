// The dependency file that make, ninja and CMake read.
#pragma once

#include "support/bytes.h"

// Appends the path as a target or prerequisite of a rule.
void dependencies_put_name(Bytes *out, const char *path);
// `targets` is written as it is. Each input also gets an empty rule, so that make does not stop
// when the file has been removed.
void dependencies_write(const char *targets, const char *const *inputs, size_t count, Bytes *out);
