#include "fuzz-targets/support/growth.h"

#include <stdlib.h>
#include <string.h>

#include "corpus/random/random.h"
#include "corpus/random/values.h"
#include "fuzz-targets/support/plain_chunks.h"

enum {
    ODDS = 4096, /* which gives large files about a third of a campaign's time */
    FEWEST_PIXELS = 1 << 13,
    MOST_PIXELS = 1 << 21,
    MAX_SIDE = 16383,
    LONG_ROW = 1 << 16, /* in bytes; from here the fast engine takes a PNG's rows in parts */
    HEADER_BYTES = 64,  /* damage here would only keep the stream from being read */
};

static const struct random_request requests[] = {
    [GROW_EITHER] = {.only = RANDOM_EITHER},
    [GROW_PNG] = {.only = RANDOM_PNG},
    [GROW_WEBP] = {.only = RANDOM_WEBP},
    [GROW_ZLIB] = {RANDOM_PNG, .features = "!animated"},
    [GROW_VP8L] = {RANDOM_WEBP, .features = "lossless !animated"},
    [GROW_VP8] = {RANDOM_WEBP, .features = "lossy !animated"},
};

static struct buf *bare_stream_of(const struct buf *file, enum growth kind)
{
    const char *type = kind == GROW_ZLIB ? "IDAT" : kind == GROW_VP8L ? "VP8L" : "VP8 ";
    struct plain_chunk chunk = {.end = kind == GROW_ZLIB ? FIRST_PNG_CHUNK : FIRST_RIFF_CHUNK};
    struct buf *stream = buf_new(file->pool);
    while ((kind == GROW_ZLIB ? step_png : step_riff)(file->data, file->size, &chunk))
        if (has_type(&chunk, type))
            put_bytes(stream, chunk.data, chunk.size);
    return stream;
}

static struct buf *grown(struct pool *pool, enum growth kind, struct dice *dice)
{
    struct random_request request = requests[kind];
    request.fault = one_in(dice, 6) ? RANDOM_ANY_FAULT : RANDOM_SOUND;
    request.with_rulings = true;
    request.max_side = MAX_SIDE;
    request.min_pixels = FEWEST_PIXELS;
    while (request.min_pixels < MOST_PIXELS / 2 && !one_in(dice, 3))
        request.min_pixels *= 2;
    request.max_pixels = 2 * request.min_pixels;
    if (one_in(dice, 4)) {
        request.features = request.features ? request.features : "!animated";
        request.row_bytes = roll_near(dice, LONG_ROW);
        request.max_side = 8 * request.row_bytes;
    }
    struct buf *file = random_file(pool, &request, dice).bytes;
    require(file, "the generator made no file");
    return kind < GROW_ZLIB ? file : bare_stream_of(file, kind);
}

/* Faults far into a stream, which must be met in the same way after any number of refills. */
static void perhaps_damage(struct buf *bytes, struct dice *dice)
{
    if (bytes->size <= HEADER_BYTES || !one_in(dice, 4))
        return;
    const size_t at = HEADER_BYTES + below(dice, bytes->size - HEADER_BYTES);
    if (one_in(dice, 3))
        bytes->size = at;
    else
        bytes->data[at] ^= (uint8_t)(1 << roll(dice, 8));
}

static bool asks_for_growth(const uint8_t *data, size_t size)
{
    static const char word[] = "grow ";
    size_t at = strlen(word);
    if (size <= at || memcmp(data, word, at) != 0)
        return false;
    while (at < size && data[at] >= '0' && data[at] <= '9')
        at++;
    return at == size;
}

void try_and_grow(void (*try)(struct trial *), const uint8_t *data, size_t size, enum growth kind)
{
    struct trial given = trial_of(data, size, fuzzing_options);
    try(&given);

    struct dice dice = dice_from(data, size);
    if (!one_in(&dice, ODDS) && !asks_for_growth(data, size))
        return;
    struct pool pool = {0};
    struct buf *bytes = grown(&pool, kind, &dice);
    perhaps_damage(bytes, &dice);
    const size_t grown_size = bytes->size;
    uint8_t *exact = exact_block(grown_size);
    if (grown_size > 0)
        memcpy(exact, bytes->data, grown_size);
    pool_release(&pool);

    save_made_file(exact, grown_size);
    struct trial large = trial_of(exact, grown_size, roomy_options);
    large.is_grown = true;
    try(&large);
    free(exact);
}
