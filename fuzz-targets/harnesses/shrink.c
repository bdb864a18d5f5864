/* What pixvet shrink and pixvet fuzz take apart: chunks, streams and their features. */
#include "corpus/shrink/shrink.h"
#include "corpus/shrink/anatomy/file_features.h"
#include "corpus/shrink/draft.h"
#include "corpus/shrink/mutate.h"
#include "fuzz-targets/support/harness.h"

enum {
    MOST_PIXELS = 1 << 12,
    MOST_CHUNKS = 64,
    MOST_TRIES = 40,
};

/* Where each type of chunk states a size: the first bit and the width of two fields. */
static const struct {
    const char *type;
    unsigned width_at, height_at, bits;
} sizes[] = {{"IHDR", 0, 32, 32},  {"fcTL", 0, 32, 32}, {"VP8X", 32, 56, 24},
             {"ANMF", 48, 72, 24}, {"VP8L", 8, 22, 14}, {"VP8 ", 48, 64, 14}};

static uint64_t side_at(const struct chunk_file *file, const struct file_chunk *chunk, unsigned at,
                        unsigned bits)
{
    return 1 + (chunk_number(file, chunk, at / 8, 4) >> at % 8 & ((UINT64_C(1) << bits) - 1));
}

/* The shrinker takes on millions of pixels, which would leave no time for anything else. */
static bool is_small(struct byte_run bytes)
{
    struct pool pool = {0};
    const struct chunk_file *file = chunk_file_read(&pool, bytes);
    bool small = !file || file->count <= MOST_CHUNKS;
    for (size_t i = 0; file && i < file->count * COUNT_OF(sizes); i++) {
        const struct file_chunk *chunk = &file->chunks[i / COUNT_OF(sizes)];
        const size_t row = i % COUNT_OF(sizes);
        small &= !chunk_is(chunk, sizes[row].type) ||
                 side_at(file, chunk, sizes[row].width_at, sizes[row].bits) <=
                     MOST_PIXELS / side_at(file, chunk, sizes[row].height_at, sizes[row].bits);
    }
    pool_release(&pool);
    return small;
}

static void require_small_drafts(struct pool *pool, struct byte_run bytes)
{
    struct chunk_file *file = chunk_file_read(pool, bytes);
    if (!file)
        return;
    draft_images(file);
    for (const struct file_chunk *chunk = file->chunks; chunk < file->chunks + file->count; chunk++)
        require(!chunk->image || cell_count(chunk->image) <= MOST_PIXELS,
                "the shrinker takes an image for larger than any chunk says");
}

struct referee {
    struct dice dice;
    unsigned refusals; /* The first tries are lost, so that the later passes are reached too. */
    unsigned tries;
    size_t smallest;
};

static enum shrink_answer answer_at_random(void *user, struct byte_run candidate)
{
    struct referee *referee = user;
    if (++referee->tries > referee->refusals + MOST_TRIES)
        return SHRINK_STOP;
    if (referee->tries <= referee->refusals || one_in(&referee->dice, 2) || !is_small(candidate))
        return SHRINK_LOST;
    referee->smallest = candidate.size < referee->smallest ? candidate.size : referee->smallest;
    return SHRINK_KEPT;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct byte_run bytes = {data, size};
    struct pool pool = {0};
    const struct chunk_file *file = chunk_file_read(&pool, bytes);
    const struct byte_run again = file ? chunk_file_write(file) : bytes;
    require(again.size == size && (!size || !memcmp(again.bytes, data, size)),
            "the chunks do not give back the file");

    if (is_small(bytes)) {
        require_small_drafts(&pool, bytes);
        struct referee referee = {dice_from(data, size), .smallest = size};
        const struct pixvet_input input = pixvet_input_memory(data, size);
        const struct pixvet_options options = fuzzing_options(&referee.dice);
        const struct pixvet_report *report = pixvet_check(&input, &options);
        require(*file_features(&pool, bytes, report) == ' ', "the features are not spaced");
        pixvet_report_free(report);
        mutated_file(&pool, bytes, &referee.dice);
        referee.refusals = file ? (unsigned)below(&referee.dice, 8 * (uint32_t)file->count + 1) : 0;
        const size_t result = shrink_file(&pool, bytes, answer_at_random, &referee).size;
        require(result == referee.smallest,
                "the shrinker did not give the smallest file that was kept");
    }
    pool_release(&pool);
    return 0;
}
