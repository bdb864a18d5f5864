#include "search.h"

enum {
    /* A length of range is given up after so many misses in a row; sooner where each costs more. */
    PATIENCE = 40,
    PATIENCE_WHEN_LARGE = 4,
    LARGE = 1 << 14, /* Bytes or pixels. */
};

void search_adopt(struct search *search, const struct chunk_file *file)
{
    struct pool old = search->draft_pool;
    search->draft_pool = (struct pool){0};
    search->draft = draft_copy(&search->draft_pool, file);
    pool_release(&old);
}

void search_keep_best(struct search *search, struct byte_run bytes)
{
    struct pool old = search->best_pool;
    search->best_pool = (struct pool){0};
    search->best = (struct byte_run){run_copy(&search->best_pool, bytes), bytes.size};
    pool_release(&old);
}

void search_release(struct search *search)
{
    pool_release(&search->draft_pool);
    pool_release(&search->best_pool);
    pool_release(&search->answer_pool);
}

/* ---- Answers ---- */

/* FNV-1a. It is never 0 or 1. */
static uint64_t hash_of(struct byte_run bytes)
{
    uint64_t hash = UINT64_C(14695981039346656037);
    for (size_t i = 0; i < bytes.size; i++)
        hash = (hash ^ bytes.bytes[i]) * UINT64_C(1099511628211);
    return hash << 2 | 2;
}

static uint64_t *slot_for(const struct search *search, uint64_t hash)
{
    size_t index = (size_t)((hash >> 16) % search->answer_capacity);
    while (search->answers[index] && search->answers[index] >> 1 != hash >> 1)
        index = (index + 1) % search->answer_capacity;
    return &search->answers[index];
}

static void make_room(struct search *search)
{
    const uint64_t *old = search->answers;
    const size_t old_capacity = search->answer_capacity;
    if (2 * search->answer_count < old_capacity)
        return;
    search->answer_capacity = 2 * old_capacity + 1023;
    search->answers = pool_take(&search->answer_pool, search->answer_capacity, sizeof *old);
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i])
            *slot_for(search, old[i]) = old[i];
}

static bool keeps_property(struct search *search, struct byte_run bytes)
{
    if (bytes.size == search->best.size && !memcmp(bytes.bytes, search->best.bytes, bytes.size))
        return true;
    make_room(search);
    const uint64_t hash = hash_of(bytes);
    uint64_t *slot = slot_for(search, hash);
    if (!*slot) {
        const enum shrink_answer answer = search->test(search->user, bytes);
        search->stopped = answer == SHRINK_STOP;
        search->answer_count++;
        *slot = hash | (answer == SHRINK_KEPT);
        if (answer == SHRINK_KEPT && bytes.size <= search->best.size)
            search_keep_best(search, bytes);
    }
    return *slot & 1;
}

/* ---- Edits ---- */

enum edit_result {
    EDIT_VOID,
    EDIT_LOST,
    EDIT_KEPT,
};

static enum edit_result run_edit(struct search *search, edit_fn *edit, struct edit_place place)
{
    struct pool pool = {0};
    struct chunk_file *sketch = draft_sketch(&pool, search->draft);
    enum edit_result result = EDIT_VOID;
    if (!search->stopped && edit(sketch, place))
        result = keeps_property(search, chunk_file_write(sketch)) ? EDIT_KEPT : EDIT_LOST;
    if (result == EDIT_KEPT)
        search_adopt(search, sketch);
    pool_release(&pool);
    return result;
}

bool try_edit(struct search *search, edit_fn *edit, struct edit_place place)
{
    return run_edit(search, edit, place) == EDIT_KEPT;
}

static bool is_large(const struct search *search)
{
    return search->best.size > LARGE ||
           (uint64_t)canvas_side(search->draft, false) * canvas_side(search->draft, true) > LARGE;
}

void try_ranges(struct search *search, edit_fn *edit, size_t chunk, size_t total, bool removes)
{
    enum {
        MOST_RANGES = 256 /* Of one length. Finer work waits until the file is smaller. */
    };
    for (size_t length = total; length && !search->stopped;
         length = length == 1 ? 0 : (length + 1) / 2) {
        const unsigned patience = is_large(search) ? PATIENCE_WHEN_LARGE : PATIENCE;
        unsigned misses = 0, tries = 0;
        if (!removes && total / length > (is_large(search) ? 16 : MOST_RANGES))
            return;
        for (size_t end = total; end && misses < patience && tries < MOST_RANGES; tries++) {
            const size_t count = length < end ? length : end;
            end -= count;
            const enum edit_result result =
                run_edit(search, edit, (struct edit_place){chunk, end, count});
            misses = result == EDIT_KEPT ? 0 : misses + (result == EDIT_LOST);
            total -= result == EDIT_KEPT && removes ? count : 0;
        }
    }
}
