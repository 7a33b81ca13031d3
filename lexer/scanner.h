// What the rules of scanner.l call: positions, numbers and the messages for bad tokens.
#pragma once

#include "support/diagnostics.h"

typedef struct {
    const SourceFile *file;
    Diagnostics *diagnostics;
    uint32_t line, offset; // of the next token
    size_t read;           // bytes handed to flex so far
    size_t line_tokens;
    bool line_failed; // one message a line is enough
    bool ended;
} Scanner;

size_t scanner_read(Scanner *scanner, char *buffer, size_t room);
void scanner_next_line(Scanner *scanner);

// Whether the token touches the end of a value.
bool scanner_follows_value(Location where);

// These return a token of the grammar. After reporting a mistake, that is its error token.
int scanner_fail(Scanner *scanner, Location where, const char *format, ...) PRINTF_LIKE(3, 4);
int scanner_number(Scanner *scanner, Location where, size_t prefix, int base, int64_t *value);
int scanner_directive(Scanner *scanner, Location where, int64_t *value);
int scanner_command(Location where, int64_t *value);
int scanner_stray_character(Scanner *scanner, Location where);

static inline void scanner_advance(Scanner *scanner, size_t length, Location *token)
{
    *token = (Location){scanner->file, scanner->line, scanner->offset, (uint32_t)length};
    scanner->offset += (uint32_t)length;
}
