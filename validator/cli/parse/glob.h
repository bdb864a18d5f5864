/* Patterns for paths, in the manner of .gitignore. */
#ifndef PIXVET_CLI_GLOB_H
#define PIXVET_CLI_GLOB_H

#include "common/problem.h"

/*
 * "*", "?" and "[...]" match within one name, and "**" matches any number of names. A pattern that
 * matches a directory matches all that is in it. Empty names and "." are ignored on both sides.
 * Unless it is anchored, the match may begin at any depth.
 */
bool glob_matches(const char *pattern, const char *path, bool anchored);

/* Whether it has a slash anywhere but at its end. */
bool glob_has_directory(const char *pattern);

/* Refuses negation, quotes, braces and Windows paths, which would silently match nothing. */
bool check_glob(const char *glob, struct problem *problem);

#endif
