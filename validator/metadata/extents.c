#include "metadata/extents.h"

static bool precedes(struct extent a, struct extent b)
{
    if (a.start != b.start)
        return a.start < b.start;
    return a.size != b.size ? a.size < b.size : a.entry < b.entry;
}

/* Puts `moved` in the hole of a heap whose greatest member is on top. */
static void sift_down(struct extent *heap, size_t count, size_t hole, struct extent moved)
{
    for (size_t child; (child = 2 * hole + 1) < count; hole = child) {
        child += child + 1 < count && precedes(heap[child], heap[child + 1]);
        if (!precedes(moved, heap[child]))
            break;
        heap[hole] = heap[child];
    }
    heap[hole] = moved;
}

void sort_extents(struct session *session, struct extent *extents, size_t count)
{
    for (size_t i = count / 2; i-- > 0 && may_go_on(session, 1);)
        sift_down(extents, count, i, extents[i]);
    while (count-- > 1 && may_go_on(session, 1)) {
        const struct extent last = extents[count];
        extents[count] = extents[0];
        sift_down(extents, count, 0, last);
    }
}
