#include "fuzz/series.h"

#include "corpus/shrink/mutate.h"

enum {
    /* The first files are small: they are quick, and leave the least to shrink. */
    SMALL_FILES = 64,
    SMALL_SIDE = 17,
    /* What files use only now and then is asked for in one of so many. */
    STEERED_ONE_IN = 5,
};

static const struct rarity {
    enum random_format format;
    const char *features;
} rarities[] = {
    {RANDOM_EITHER, "height-over-255"},   {RANDOM_EITHER, "width-over-255"},
    {RANDOM_EITHER, "pixels-over-65535"}, {RANDOM_EITHER, "animated many-frames"},
    {RANDOM_EITHER, "animated"},          {RANDOM_PNG, "data-chunks-over-255"},
    {RANDOM_PNG, "deflate-far-copies"},   {RANDOM_PNG, "tRNS depth-16"},
    {RANDOM_WEBP, "vp8l-many-groups"},    {RANDOM_WEBP, "vp8l-far-copies"},
    {RANDOM_WEBP, "lossy alpha"},
};

/* Half are sound, a quarter have one violation, and a quarter are sound ones changed at random. */
static const char kinds[] = "sssismim";

static const char *features_for(const struct decoder *decoder, struct dice *dice)
{
    if (decoder->only_planes)
        return "lossy !animated";
    /* Such a decoder can still crash on an animation, but nothing else is learnt from one. */
    return decoder_gives_pixels(decoder) && !decoder->command.has_frame && roll(dice, 8)
               ? "!animated"
               : "";
}

struct series_file series_file(struct pool *pool, const struct fuzz_series *series, uint64_t index)
{
    struct dice dice = random_dice(series->seed, index);
    const char kind = kinds[index % (sizeof kinds - 1)];
    struct pool words = {0}; /* The generator frees its failed drafts only in an empty pool. */
    const char *features = pool_printf(&words, "%s %s", series->features ? series->features : "",
                                       features_for(series->decoder, &dice));
    /* The generator searches long for what cannot be had, so a user's wishes are not added to. */
    const bool is_free = !series->features && !series->max_side && !series->decoder->only_planes;
    struct random_request request = {
        .only = series->decoder->only_planes ? RANDOM_WEBP : series->only,
        .fault = kind == 'i' ? RANDOM_INVALID : RANDOM_SOUND,
        .max_side = is_free && index < SMALL_FILES ? SMALL_SIDE : series->max_side,
        .features = features,
    };
    struct random_file file = {0};
    const struct rarity *rarity = &rarities[roll(&dice, COUNT_OF(rarities))];
    if (is_free && kind == 's' && index >= SMALL_FILES && !roll(&dice, STEERED_ONE_IN) &&
        (!series->only || !rarity->format || series->only == rarity->format)) {
        struct random_request steered = request;
        steered.only = rarity->format ? rarity->format : series->only;
        steered.features = pool_printf(&words, "%s %s", features, rarity->features);
        file = random_file(pool, &steered, &dice);
    }
    if (!file.bytes)
        file = random_file(pool, &request, &dice);
    /* Most rules are about chunks that a decoder skips, so faults that cost pixels get more turns.
     */
    for (int turn = 0; kind == 'i' && turn < 2 && file.still && !file.has_lost_frames; turn++)
        file = random_file(pool, &request, &dice);
    pool_release(&words);
    if (!file.bytes)
        return (struct series_file){0};
    return (struct series_file){kind == 'm' ? mutated_file(pool, run_of(file.bytes), &dice)
                                            : run_of(file.bytes),
                                file.is_png ? "input.png" : "input.webp", kind == 'm'};
}
