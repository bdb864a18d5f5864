#include "diagnosis/stand_in.h"

#include <stdio.h>

struct stand_in make_stand_in(enum rule rule, enum pixvet_format format, uint64_t offset,
                              const char *wording, ...)
{
    struct stand_in made = {.found = true, .rule = rule, .format = format, .at = at_byte(offset)};
    va_list arguments;
    va_start(arguments, wording);
    vsnprintf(made.message, sizeof made.message, wording, arguments);
    va_end(arguments);
    return made;
}
