/* Many globs, of which a path is tried only against the few that could match it. */
#ifndef PIXVET_CLI_GLOB_SET_H
#define PIXVET_CLI_GLOB_SET_H

#include "parse/glob.h"

struct glob_member;
struct glob_node;

/* Starts zeroed. Once it is filled, any thread may match with it. */
struct glob_set {
    struct glob_member *members;
    size_t count;
    size_t capacity;
    struct glob_node *nodes;
    size_t node_count;
    size_t node_capacity;
};

/* Globs are numbered from 0 as they are added. anchored and exact are those of struct glob. */
void glob_set_add(struct glob_set *set, const char *pattern, bool anchored, bool exact);
void glob_set_free(struct glob_set *set);

/* Free the numbers. */
struct glob_matches {
    size_t *numbers; /* Ascending. */
    size_t count;
    size_t capacity;
};

struct glob_matches glob_set_match(const struct glob_set *set, const char *path);
bool glob_set_has_match(const struct glob_set *set, const char *path);

#endif
