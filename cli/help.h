#pragma once

#include "cli/subcommand.h"

void print_overview(void);
void print_help(const Subcommand *subcommand);
