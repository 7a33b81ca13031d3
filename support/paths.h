// Paths as text, with '/' between their parts. Free what is returned as `char *`.
#pragma once

#include "support/memory.h"

// "a/b/c.d" gives "a/b"; "c.d" gives ".".
char *path_folder(const char *path);
// "a/b/c.d" gives "c.d".
const char *path_name(const char *path);
// "a/b/c.d" gives ".d"; "" if there is none.
const char *path_extension(const char *path);
// Ignores letter case. `extension` includes its dot.
bool path_has_extension(const char *path, const char *extension);
char *path_with_extension(const char *path, const char *extension);
// Leaves out a folder that is ".". An absolute `name` stands alone.
char *path_join(const char *folder, const char *name);
