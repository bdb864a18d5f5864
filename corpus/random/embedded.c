#include "corpus/random/embedded.h"

#include <string.h>

enum {
    CASES_TO_TRY = 256
};

struct payload_request draft_payload_request(const struct draft *draft)
{
    const struct raster *raster = draft->images->raster;
    return (struct payload_request){draft->pool, raster ? HOST_PNG : HOST_WEBP,
                                    raster && !(raster->type & RASTER_RGB), draft->dice};
}

struct buf *quiet_payload(enum payload_kind kind, const struct payload_request *request)
{
    const struct payload_case *plan = any_payload_case(kind, false, request);
    return plan->write(request, plan);
}

/* Takes the framing off again, so that the chunks can stand in a draft like any other. */
static void unframe(struct outline *list, const struct buf *framed, bool is_png)
{
    for (size_t at = 0, end; at < framed->size; at = end) {
        const size_t size = is_png ? buf_be(framed, at, 4) : buf_le(framed, at + 4, 4);
        end = at + CHUNK_HEADER + size + (is_png ? 4 : size % 2);
        struct chunk *chunk =
            outline_chunk((const char *)framed->data + at + (is_png ? 4 : 0),
                          buf_of(list->pool, framed->data + at + CHUNK_HEADER, size));
        for (const struct mark *mark = framed->marks; mark; mark = mark->next) {
            if (mark->at < (int64_t)at * 8 || (mark->at >= (int64_t)end * 8 && end < framed->size))
                continue;
            struct mark *moved = expect_warning(chunk->marks, mark->rule);
            moved->error = mark->error;
            moved->at = mark->at - (int64_t)at * 8;
        }
        outline_append(list, chunk);
    }
}

static uint32_t cases_of_rule(enum payload_kind kind, const char *rule)
{
    const struct payload_cases *cases = cases_of_payload(kind);
    uint32_t count = 0;
    for (size_t i = 0; i < cases->count; i++)
        count += cases->rows[i].rule && strcmp(cases->rows[i].rule, rule) == 0;
    return count;
}

struct outline *payload_chunks(struct draft *draft, enum payload_kind kind, bool is_faulty)
{
    const struct payload_request request = draft_payload_request(draft);
    const char *rule = is_faulty ? draft->fault->rule : NULL;
    struct outline *list = pool_take(draft->pool, 1, sizeof *list);
    list->pool = draft->pool;
    for (unsigned i = 0; i < CASES_TO_TRY && !list->count; i++) {
        const struct payload_case *plan = any_payload_case(kind, is_faulty, &request);
        if (rule && strcmp(plan->rule, rule) != 0)
            continue;
        /* A rule with one case is not to be crowded out by one with dozens. */
        if (is_faulty && !rule && roll(draft->dice, cases_of_rule(kind, plan->rule)) > 2)
            continue;
        struct buf *framed = buf_new(draft->pool);
        put_payload_chunk(framed, kind, plan, &request);
        unframe(list, framed, request.host == HOST_PNG);
    }
    return list;
}
