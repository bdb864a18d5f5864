/* Moving and dropping whole chunks of a PNG (PNG 5.6). */
#include "repair/menders.h"
#include "repair/png_chunks.h"

/* Apple's iDOT holds offsets to the IDATs, so nothing may come between them. */
#define IMAGE_START "IDATiDOT"

static uint64_t end_of_idats(struct plan *plan)
{
    const struct chunk_range all = png_chunks_of(plan);
    for (const struct png_chunk *chunk = all.end; chunk > all.first;)
        if (chunk_is(--chunk, "IDAT"))
            return chunk_end(chunk);
    return 0;
}

/* The nearest legal place, or 0. */
static uint64_t place_for(struct plan *plan, const struct png_chunk *chunk)
{
    if (chunk_is(chunk, "IHDR"))
        return png_chunks_of(plan).first->offset;
    if (chunk_is_one_of(chunk, "fcTLfdAT"))
        return end_of_idats(plan);
    const char *followers = IMAGE_START;
    if (chunk_is_one_of(chunk, "cHRMgAMAiCCPsBITsRGBcICPmDCVcLLI"))
        followers = "PLTE" IMAGE_START;
    else if (chunk_is(chunk, "PLTE"))
        followers = "tRNSbKGDhIST" IMAGE_START;
    const struct png_chunk *follower = first_png_chunk(plan, followers);
    return follower ? follower->offset : 0;
}

void move_png_chunk(struct plan *plan)
{
    const struct png_chunk *chunk = take_chunk(plan);
    const uint64_t place = chunk ? place_for(plan, chunk) : 0;
    if (!place)
        return;
    cut_out_chunk(plan, chunk);
    plan_replace(plan, place, 0);
    plan_put_range(plan, chunk->offset, chunk_end(chunk));
    plan_describe(plan, "move %s to its place", name_of_chunk(chunk).text);
}

void join_idats(struct plan *plan)
{
    const struct png_chunk *first = first_png_chunk(plan, "IDAT");
    const uint64_t end = end_of_idats(plan);
    end_plan(plan);
    if (!first)
        return;
    for (const struct png_chunk *chunk = first; chunk_end(chunk) < end; chunk++)
        if (!chunk_is(chunk, "IDAT"))
            cut_out_chunk(plan, chunk);
    plan_replace(plan, end, 0);
    for (const struct png_chunk *chunk = first; chunk_end(chunk) < end; chunk++)
        if (!chunk_is(chunk, "IDAT"))
            plan_put_range(plan, chunk->offset, chunk_end(chunk));
    plan_describe(plan, "move what stands between the IDAT chunks to after them");
}

void drop_png_duplicate(struct plan *plan)
{
    const struct png_chunk *chunk = take_chunk(plan);
    if (!chunk)
        return;
    const struct bytes whole = {plan->file.data + chunk->offset,
                                (size_t)(chunk_end(chunk) - chunk->offset)};
    for (const struct png_chunk *earlier = png_chunks_of(plan).first; earlier < chunk; earlier++)
        if (has_at(plan->file, (size_t)earlier->offset, whole)) {
            cut_out_chunk(plan, chunk);
            plan_describe(plan, "drop an exact copy of %s", name_of_chunk(chunk).text);
            return;
        }
}

/* If the picture needs the chunk, comparing the pixels undoes this. */
void drop_png_chunk(struct plan *plan)
{
    const struct png_chunk *chunk = take_chunk(plan);
    if (!chunk || chunk_is_one_of(chunk, "IDATIENDfcTLfdAT") ||
        (chunk_is(chunk, "acTL") && chunk == first_png_chunk(plan, "acTL")))
        return;
    const struct bytes data = chunk_bytes(plan, chunk);
    const uint8_t *keyword_end =
        chunk_is_one_of(chunk, "tEXtzTXtiTXt") ? memchr(data.data, 0, data.size) : NULL;
    char keyword[48];
    cut_out_chunk(plan, chunk);
    if (keyword_end)
        plan_describe(
            plan, "drop the %s chunk '%s'", name_of_chunk(chunk).text,
            escape_bytes(keyword, sizeof keyword, data.data, (size_t)(keyword_end - data.data)));
    else
        plan_describe(plan, "drop the %s chunk", name_of_chunk(chunk).text);
}
