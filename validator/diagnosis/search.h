/* Searching the file. Each function takes time linear in its range, and gives up at a halt. */
#ifndef DIAGNOSIS_SEARCH_H
#define DIAGNOSIS_SEARCH_H

#include "core/input.h"

#define NOT_FOUND UINT64_MAX

/* From start up to end. The functions cut a range at the end of the file. */
struct range {
    uint64_t start, end;
};

static inline uint64_t range_size(struct range range)
{
    return range.end - range.start;
}

/* Whether these bytes, at most INPUT_VIEW_MAX, stand at an offset, which may be past the end. */
bool file_has(struct session *session, uint64_t offset, struct bytes wanted);
#define FILE_HAS(session, offset, text) file_has(session, offset, (struct bytes)LITERAL(text))

/* Where a few bytes first stand wholly within a range, or NOT_FOUND. They must not be a view. */
uint64_t find_bytes(struct session *session, struct range within, struct bytes wanted);

/* Where the run of this byte that ends at `end` starts; `end` itself if there is none. */
uint64_t start_of_run(struct session *session, uint64_t end, uint8_t byte);

/* The longest run of a byte within a range, and the length of the next longest. */
struct runs {
    struct range longest;
    uint64_t second;
};
struct runs find_runs(struct session *session, struct range within, uint8_t byte);

/*
 * Where `period` bytes start that are a copy of those just before them, or NOT_FOUND. Data that
 * goes on repeating, as that of a flat picture does, is passed over.
 */
uint64_t find_repetition(struct session *session, struct range within, uint64_t period);

/* Whether the first `count` bytes of the file stand again right after themselves. */
bool starts_twice(struct session *session, uint64_t count);

#endif
