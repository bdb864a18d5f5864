/*
 * The symbol loop's budget of bits. Codes at and around the tables' widths, with the most extra
 * bits, follow each other in every order, which no encoder's output comes near.
 */
#include <string.h>

#include "core/lifetime.h"
#include "core/memory.h"
#include "corpus/writers/zlib_writer.h"
#include "fast/cpu.h"
#include "fast/fast.h"
#include "tests/support/testing.h"

enum {
    LONGEST_CODE = 15,
    WINDOW = 32768,
    USED_LITERALS = 128,
    TOKENS = WINDOW + 4000,
};

/* Gives what is left of the code space to the unused symbols from `spare` on. */
static void complete_code(uint8_t *lengths, size_t count, size_t spare)
{
    unsigned left = 1U << LONGEST_CODE;
    for (size_t i = 0; i < count; i++)
        left -= lengths[i] ? 1U << (LONGEST_CODE - lengths[i]) : 0;
    for (unsigned length = 1; length <= LONGEST_CODE; length++)
        if (left >> (LONGEST_CODE - length) & 1)
            lengths[spare++] = (uint8_t)length;
}

/* RFC 1951 3.2.5: these lengths have 5 extra bits, and these distances 13. */
static struct lz_token *make_tokens(struct pool *pool)
{
    struct lz_token *tokens = pool_take(pool, TOKENS, sizeof *tokens);
    for (size_t i = 0; i < TOKENS; i++)
        tokens[i] = i < WINDOW || random_below(4)
                        ? (struct lz_token){.value = random_below(USED_LITERALS)}
                        : (struct lz_token){.length = 131 + random_below(127),
                                            .distance = WINDOW - random_below(WINDOW / 2)};
    return tokens;
}

static bool inflates_to(const struct buf *stream, const struct buf *data, enum pixvet_simd simd)
{
    const struct pixvet_input input = pixvet_input_memory(stream->data, stream->size);
    struct pixvet_options options = default_options;
    options.simd = simd;
    struct session session;
    EXPECT(session_open(&session, &input, &options), "no memory");
    struct buffer inflated = {0};
    const struct job job = {.stream.remaining = stream->size, .inflate.output = &inflated};
    const bool same = fast_inflate(&session, &job) == OUTCOME_CLEAN && inflated.data &&
                      inflated.size == data->size &&
                      memcmp(inflated.data, data->data, data->size) == 0;
    release(&session, inflated.data);
    pixvet_report_free(session_close(&session));
    return same;
}

static void try_code_lengths(uint8_t literal, uint8_t length, uint8_t distance)
{
    uint8_t litlen[286] = {[256] = LONGEST_CODE}, distances[30] = {0};
    memset(litlen, literal, USED_LITERALS);
    memset(litlen + 281, length, 4);
    memset(distances + 28, distance, 2);
    complete_code(litlen, COUNT_OF(litlen), USED_LITERALS);
    complete_code(distances, COUNT_OF(distances), 0);

    struct pool pool = {0};
    const struct zlib_options options = {.kind = BLOCK_DYNAMIC,
                                         .tokens = make_tokens(&pool),
                                         .literal_lengths = litlen,
                                         .distance_lengths = distances};
    const struct buf *data = deflate_expand(&pool, options.tokens, TOKENS);
    const struct buf *stream = zlib_stream(data, &options);
    for (enum pixvet_simd simd = PIXVET_SIMD_NONE; simd <= PIXVET_SIMD_NEON; simd++)
        EXPECT(usable_simd(simd) != simd || inflates_to(stream, data, simd),
               "codes of %d, %d and %d bits, SIMD level %d", literal, length, distance, simd);
    pool_release(&pool);
}

int main(void)
{
    static const uint8_t litlen_bits[] = {11, 12, 13, 15}, distance_bits[] = {9, 10, 11, 15};
    for (size_t i = 0; i < COUNT_OF(litlen_bits); i++)
        for (size_t j = 0; j < COUNT_OF(litlen_bits); j++)
            for (size_t k = 0; k < COUNT_OF(distance_bits); k++)
                try_code_lengths(litlen_bits[i], litlen_bits[j], distance_bits[k]);
    return 0;
}
