// A subcommand is a table of options and one function. The help is made from the same table.
#pragma once

#include "support/memory.h"

enum { STATUS_DONE = 0, STATUS_FAILED = 1, STATUS_USAGE = 2 };

typedef struct {
    const char *name;  // "--output", or "-MD"; NULL ends a list
    const char *alias; // "-o", or NULL
    const char *value; // "FILE", or NULL if it takes none
    const char *help;
} Option;

typedef struct {
    const Option *option;
    const char *value;
} GivenOption;

typedef struct Subcommand Subcommand;

typedef struct {
    const Subcommand *subcommand;
    ARRAY_OF(GivenOption) options; // in the order given
    ARRAY_OF(const char *) operands;
} Arguments;

enum { MAX_OPTION_LISTS = 4 };

struct Subcommand {
    const char *name;
    const char *summary;     // one line, lower case, no full stop
    const char *usage;       // what follows "kmcc NAME"
    const char *description; // sentences; a blank line between paragraphs
    const char *example;     // command lines, one a line
    const Option *options[MAX_OPTION_LISTS];
    size_t min_operands, max_operands;
    int (*run)(const Arguments *arguments);
};

// NULL ends it.
extern const Subcommand *const subcommands[];

// Counts through all of its lists. NULL after the last option.
const Option *subcommand_option(const Subcommand *subcommand, size_t index);
