// Where the display's memory went, as text.
#pragma once

#include "codegen/project.h"

void memory_map_write(const Project *project, Bytes *out);
