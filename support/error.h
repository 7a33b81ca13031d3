// Why one operation failed. Libraries fill it in and return false; only cli/ prints it.
#pragma once

#include "support/memory.h"

typedef struct {
    char message[1024];    // lower case, no full stop; the caller adds the file's name
    uint32_t line, column; // in the text that was being read, from 1; 0 if there is no such place
} Error;

void error_set(Error *error, uint32_t line, uint32_t column, const char *format, ...)
    PRINTF_LIKE(4, 5);

// `return FAIL(error, "...", ...);` The arguments may include error->message, to add context.
#define FAIL(error, ...) (error_set(error, 0, 0, __VA_ARGS__), false)
#define FAIL_AT(error, line, column, ...) (error_set(error, line, column, __VA_ARGS__), false)
