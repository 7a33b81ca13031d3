#pragma once

#include <stddef.h>
#include <stdint.h>

// Returns 0. A fault shows as a sanitizer's report or as abort().
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
