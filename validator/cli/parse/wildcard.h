/* The shell's "*", "?", "[...]" and backslash, byte by byte and the same on every system. */
#ifndef PIXVET_CLI_WILDCARD_H
#define PIXVET_CLI_WILDCARD_H

#include <stdbool.h>

/* A slash or a leading dot is nothing special. */
bool wildcard_matches(const char *pattern, const char *text);

/*
 * Moves *pattern, which must not be at its end, past one element. Returns the byte that the element
 * stands for, or '\0' if it is a wildcard.
 */
char take_pattern_element(const char **pattern);

#endif
