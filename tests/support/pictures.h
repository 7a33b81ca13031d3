// Pictures for tests: drawn from text, and converted through temporary files.
#pragma once

#include "imgconv/g16.h"
#include "imgconv/resource.h"

// Rows of letters with '|' between them: k(black), w, r, g, b, y, and '.' for transparent.
Bitmap draw(const char *rows);
#define assert_drawn(bitmap, rows) check_drawn(bitmap, rows, __FILE__, __LINE__)
void check_drawn(const Bitmap *bitmap, const char *rows, const char *file, int line);

// A true-colour TGA with alpha, the simplest file that holds any bitmap. Frees the bitmap.
Bytes tga_of(Bitmap bitmap);

ResourceRequest request_for(const char *target, ObjectKind kind);
// Converts files with these contents, and frees them.
bool convert_files(ResourceRequest request, Bytes *files, size_t count, Resource *resource,
                   Error *error);
// The same for a conversion that must succeed.
Resource converted(ResourceRequest request, Bytes *files, size_t count);
G16 g16_of(const Resource *resource);
