/* Stretches of a payload, sorted so that overlaps and gaps show between neighbours. */
#ifndef METADATA_EXTENTS_H
#define METADATA_EXTENTS_H

#include "core/cancel.h"

struct extent {
    uint32_t start, size;
    uint32_t entry; /* the index of the table entry that names it */
};

/*
 * By start, then size, then entry. Unlike qsort it takes no memory and n log n steps at worst. It
 * leaves off at a halt.
 */
void sort_extents(struct session *session, struct extent *extents, size_t count);

static inline uint64_t extent_end(struct extent extent)
{
    return (uint64_t)extent.start + extent.size;
}

#endif
