/* Whether to colour, and to draw a progress line. */
#ifndef PIXVET_CLI_TERMINAL_H
#define PIXVET_CLI_TERMINAL_H

#include <stdio.h>

#include "common/problem.h"
#include "platform/terminal.h"

enum when {
    WHEN_AUTO,
    WHEN_ALWAYS,
    WHEN_NEVER
};
#define WHEN_CHOICES "auto|always|never"
#define COLOR_FLAG                                                                                 \
    {                                                                                              \
        "color", 0, WHEN_CHOICES, "colour the text (default: on a terminal)"                       \
    }
bool parse_when(const char *value, enum when *when, struct problem *problem);
bool use_color(enum when color, FILE *stream);

#endif
