// Writers of the files that describe kmcc's command line, from the tables that parse it.
#pragma once

#include "cli/subcommand.h"
#include "support/bytes.h"

void write_man_page(Bytes *out);
void write_bash_completion(Bytes *out);
void write_zsh_completion(Bytes *out);

typedef enum { VALUE_NONE, VALUE_FREE, VALUE_FILE, VALUE_FOLDER, VALUE_WORD } ValueKind;

// What a shell can offer as the option's value.
ValueKind value_kind(const Option *option);
// The choices of a VALUE_WORD, with a space between them.
void put_value_words(Bytes *out, const Option *option);
