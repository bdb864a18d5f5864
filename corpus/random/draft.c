#include "corpus/random/draft.h"

#include <assert.h>
#include <inttypes.h>
#include <string.h>

bool needs_chunk(const struct draft *draft, const char *type)
{
    return draft->wanted_chunk && strcmp(draft->wanted_chunk, type) == 0;
}

bool wants_chunk(struct draft *draft, const char *type, const char *feature)
{
    return needs_chunk(draft, type) || swarm_allows(draft->swarm, feature);
}

struct mark *expect_fault(const struct draft *draft, struct buf *in, size_t at)
{
    const struct fault *fault = draft->fault;
    return (fault->weight == FAULT_ERROR ? expect_error_at : expect_warning_at)(in, (int64_t)at,
                                                                                fault->rule);
}

bool expect_in_data(const struct draft *draft, struct chunk *chunk, size_t at, unsigned bit)
{
    struct mark *mark = expect_fault(draft, chunk->marks, CHUNK_HEADER + at);
    mark->at += bit;
    if (chunk->image)
        mark->frame = chunk->image->frame;
    return true;
}

bool expect_in_header(const struct draft *draft, struct chunk *chunk, size_t at)
{
    expect_fault(draft, chunk->marks, at);
    return true;
}

void mention(struct draft *draft, const char *words)
{
    size_t count = 0;
    while (draft->file->mentions[count])
        count++;
    assert(count + 1 < RANDOM_MENTIONS);
    draft->file->mentions[count] = words;
}

void mention_number(struct draft *draft, uint64_t number)
{
    mention(draft, pool_printf(draft->pool, "%" PRIu64, number));
}

void count_image(struct draft *draft, const struct image *image)
{
    const uint64_t pixels = (uint64_t)image->width * image->height;
    draft->file->total_pixels += pixels;
    if (pixels > draft->file->largest_image)
        draft->file->largest_image = pixels;
}

void place_marks(struct buf *stream, const struct image *image)
{
    for (struct mark *mark = stream->marks; mark; mark = mark->next)
        mark->frame = image->frame;
}

void lose_image(struct draft *draft, const struct image *image)
{
    draft->is_still_lost |= image == draft->images;
    if (image->frame != UNSTATED && image->frame < draft->first_lost_frame)
        draft->first_lost_frame = image->frame;
}

void lose_all(struct draft *draft)
{
    draft->is_still_lost = true;
    draft->first_lost_frame = 0;
}
