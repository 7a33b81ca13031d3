// Source text to statements.
#pragma once

#include "parser/syntax.h"

// The statement lives only until this returns, so the memory of a parse does not grow with the
// source. False ends the parse. It may parse another file.
typedef bool StatementHandler(void *context, const Statement *statement);

// Hands over each statement in turn, and reports each line that is none.
// False if it did not reach the end of the file.
bool parse_file(const SourceFile *file, Diagnostics *diagnostics, StatementHandler *handler,
                void *context);
