// What every unit test includes.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "support/bytes.h"

// A string literal, zeros inside it included.
#define LITERAL(text) ((ByteView){(const uint8_t *)(text), sizeof(text) - 1})

#define assert_bytes_equal(actual, expected) check_bytes(actual, expected, __FILE__, __LINE__)
void check_bytes(ByteView actual, ByteView expected, const char *file, int line);
#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)
void check_contains(const char *text, const char *part, const char *file, int line);

// `path` is below the root of the repository.
Bytes read_project_file(const char *path);
// "1B 5A 4C" as bytes.
Bytes from_hex(const char *hex);
