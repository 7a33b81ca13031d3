// What the user reads. Messages go to standard error, in colour only to a terminal.
#pragma once

#include "support/diagnostics.h"
#include "support/error.h"

// "PATH: error: ...", or "kmcc: error: ..." if `path` is NULL.
void print_error(const char *path, const char *format, ...) PRINTF_LIKE(2, 3);
void print_warning(const char *path, const char *format, ...) PRINTF_LIKE(2, 3);
void print_note(const char *path, const char *format, ...) PRINTF_LIKE(2, 3);
// With the line and column, if the error has them. Returns STATUS_FAILED.
int print_failure(const char *path, const Error *error);
// Prints the collected messages and releases them.
void print_diagnostics(Diagnostics *diagnostics);
// Results go to standard output.
void print_result(ByteView text);

bool messages_go_to_terminal(void);
