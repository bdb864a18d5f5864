/* Patterns for paths, in the manner of .gitignore. */
#ifndef PIXVET_CLI_GLOB_H
#define PIXVET_CLI_GLOB_H

#include "common/heap.h"
#include "common/problem.h"

/*
 * "*", "?" and "[...]" match within one name, and "**" matches any number of names. A pattern that
 * matches a directory matches all that is in it. Empty names and "." are ignored on both sides.
 * Unless it is anchored, the match may begin at any depth.
 */
bool glob_matches(const char *pattern, const char *path, bool anchored);

/* The same in two steps, for a pattern or a path that is used many times. */
struct strings split_names(const char *path);
struct glob {
    struct strings names;
    bool anchored;
    bool exact; /* It matches a directory, but not what is in it. */
};
bool names_match(const struct glob *glob, const struct strings *path);

/* Whether it has a slash anywhere but at its end. */
bool glob_has_directory(const char *pattern);

/* Refuses negation, quotes, braces and Windows paths, which would silently match nothing. */
bool check_glob(const char *glob, struct problem *problem);

#endif
