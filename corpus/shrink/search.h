/* What the passes of the shrinker share: the draft that keeps the property, and trying an edit. */
#ifndef CORPUS_SHRINK_SEARCH_H
#define CORPUS_SHRINK_SEARCH_H

#include "draft.h"
#include "property.h"

struct search {
    shrink_test_fn *test;
    void *user;
    bool stopped;

    /* Simpler than any before it, though coding it again may have made it longer than the best. */
    struct chunk_file *draft;
    struct pool draft_pool;
    struct byte_run best;
    struct pool best_pool;

    /* A hash table of the answers so far. The lowest bit of an entry is the answer. */
    uint64_t *answers;
    size_t answer_count, answer_capacity;
    struct pool answer_pool;
};

/* Where an edit is to act. What the numbers count is up to the edit. */
struct edit_place {
    size_t chunk, first, count;
};

/* Makes a sketch simpler, in a way that cannot go on for ever. False if it has nothing to change.
 */
typedef bool edit_fn(struct chunk_file *sketch, struct edit_place place);

/* Takes the file as the draft. It may be one that the search holds. */
void search_adopt(struct search *search, const struct chunk_file *file);
void search_keep_best(struct search *search, struct byte_run bytes);
void search_release(struct search *search);

/* Whether the edit kept the property, in which case the draft now has it. */
bool try_edit(struct search *search, edit_fn *edit, struct edit_place place);
/*
 * Tries an edit on all of `total` items, then on halves, quarters and so on, each time from the
 * end. If `removes` is set, the items that it acts on are gone afterwards.
 */
void try_ranges(struct search *search, edit_fn *edit, size_t chunk, size_t total, bool removes);

#endif
