// Names and texts from a project, spelt so that every C and C++ compiler reads them as meant.
#pragma once

#include "support/bytes.h"

// In capitals, with AE for Ä, U00E9 for é, and one '_' for each run of signs. Free it.
char *c_name(const char *name);
bool c_is_identifier(const char *text);
// The prefix that a source of this path gets by default: "panel.kmc" gives "PANEL". Free it.
char *c_default_prefix(const char *source_path);

// What the names in a header and a C array start with.
typedef struct {
    char *macros;    // "PANEL_"
    char *variables; // "panel_"
} CPrefix;

// `prefix` is an identifier, in any case, with or without its closing '_'.
CPrefix c_prefix(const char *prefix);
void c_prefix_free(CPrefix *prefix);

// Appends a string literal in ASCII, which may also stand inside a comment.
void c_put_string(Bytes *out, ByteView text);
// The comment that opens a generated file.
void c_put_banner(Bytes *out, const char *source_path);
// Declares the variables that --c-array defines, with C linkage.
void c_put_image_declarations(Bytes *out, const CPrefix *prefix);
