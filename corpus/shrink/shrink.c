#include "shrink.h"

#include "passes.h"

/* What is no PNG or WebP file is all tail, and only loses bytes. */
static void start_round(struct search *search)
{
    struct pool pool = {0};
    const struct chunk_file *file = chunk_file_read(&pool, search->best);
    struct chunk_file formless = {&pool, .is_png = true, .chunks = pool_take(&pool, 0, 1),
                                  .tail = search->best};
    search_adopt(search, file ? file : &formless);
    pool_release(&pool);
}

struct byte_run shrink_file(struct pool *pool, struct byte_run original, shrink_test_fn *test,
                            void *user)
{
    struct search search = {.test = test, .user = user};
    search_keep_best(&search, original);
    for (size_t size = SIZE_MAX; search.best.size < size && !search.stopped;) {
        size = search.best.size;
        start_round(&search);
        shrink_chunks(&search);
        draft_images(search.draft);
        shrink_images(&search);
        start_round(&search);
        shrink_chunks(&search);
        shrink_chunk_data(&search);
    }
    const struct byte_run best = {run_copy(pool, search.best), search.best.size};
    search_release(&search);
    return best;
}
