#include "common/terminal.h"

#include <stdlib.h>

#include "parse/values.h"

bool parse_when(const char *value, enum when *when, struct problem *problem)
{
    int choice;
    if (!parse_choice(value, WHEN_CHOICES, &choice, problem))
        return false;
    *when = (enum when)choice;
    return true;
}

bool use_color(enum when color, FILE *stream)
{
    if (color != WHEN_AUTO)
        return color == WHEN_ALWAYS;
    const char *refusal = getenv("NO_COLOR");
    return !(refusal && *refusal) && is_capable_terminal(stream);
}
