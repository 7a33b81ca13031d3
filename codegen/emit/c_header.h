// The project's constants and resource numbers as a header for C and C++.
#pragma once

#include "codegen/emit/c_text.h"
#include "codegen/project.h"

// False, after reporting it, if two constants with different values would get one name.
bool c_header_write(const Project *project, const CPrefix *prefix, Diagnostics *diagnostics,
                    Bytes *out);
