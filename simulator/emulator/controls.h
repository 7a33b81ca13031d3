// Lines of text that do to a virtual display what hands and wires do to a real one.
#pragma once

#include "simulator/display.h"
#include "support/error.h"

// Runs one line, such as "touch 10,20". Sets `*quit` if it asks for the end. An error has a column.
bool control_run(Display *display, const char *line, bool *quit, Error *error);
