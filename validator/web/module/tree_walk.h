/*
 * The trace as a tree that is never stored: a large image has hundreds of millions of symbols, so
 * each question has the reference read the file again, as far as its answer.
 */
#ifndef WEB_TREE_WALK_H
#define WEB_TREE_WALK_H

#include "request.h"

enum {
    TREE_DEPTH = 32
};

struct tree_walk {
    struct request *request;
    uint32_t path[TREE_DEPTH]; /* Of the latest node, up to its depth. */
    uint32_t next[TREE_DEPTH + 1];
    uint64_t *findings; /* Met so far, by rule_index. */
    /* Gets each node, with path set, and each end. */
    void (*visit)(struct tree_walk *walk, const struct pixvet_trace_event *event);
};

/* Set request and visit first. Findings past the cap are no nodes, as in a dump. */
void walk_tree(struct tree_walk *walk, enum pixvet_trace_level level);

/* The place of an event's first bit in the file, or PIXVET_NONE. */
int64_t first_bit(const struct pixvet_trace_event *event);

#endif
