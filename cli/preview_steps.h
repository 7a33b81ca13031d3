// The options of `kmcc preview` that act on the display, in the order given.
#pragma once

#include "cli/load.h"
#include "simulator/preview/steps.h"

extern const Option step_options[];

bool option_is_step(const GivenOption *given);
// Checks the form of each, before anything is loaded. Prints what is wrong; returns a STATUS_.
int steps_check(const Arguments *arguments);
// Appends a space and the option for a page, a macro or a touch.
void step_put_options(Bytes *out, const Step *step);
// Adds one step for each such option, with the project's constants and commands worked out.
int steps_read(const Arguments *arguments, const Loaded *loaded, Script *script);
