#include "support/error.h"

#include <stdio.h>

void error_set(Error *error, uint32_t line, uint32_t column, const char *format, ...)
{
    Error result = {.line = line, .column = column};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result.message, sizeof result.message, format, arguments);
    va_end(arguments);
    *error = result;
}
