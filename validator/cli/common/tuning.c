#include "common/tuning.h"

#include "parse/values.h"

/* Choices are in the order of the library's enumerations. */
enum {
    FLAG_ENGINE,
    FLAG_SIMD
};
static const struct flag engine_table[] = {
    [FLAG_ENGINE] = {"engine", 0, "reference|fast|both",
                     "which decoder reads the data (default reference)"},
    [FLAG_SIMD] = {"simd", 0, "auto|none|sse4.1|avx2|neon",
                   "instructions for the fast engine (default auto)"},
    {0},
};

#define LIMITS(X)                                                                                  \
    X("max-file-size", max_file_size, "bytes in a file (default 4G)")                              \
    X("max-pixels", max_pixels, "pixels in one image (default 256M)")                              \
    X("max-total-pixels", max_total_pixels, "pixels in all frames of a file (default 1G)")         \
    X("max-prefix-groups", max_prefix_groups, "VP8L prefix code groups in a file (default 1M)")    \
    X("max-inflated", max_inflated, "inflated bytes of image data (default 4G)")                   \
    X("max-metadata", max_metadata, "inflated bytes of a text or profile (default 64M)")           \
    X("max-total-metadata", max_total_metadata, "inflated bytes of all of them (default 256M)")    \
    X("max-memory", max_memory, "working memory for a file (default 2G)")                          \
    X("max-findings", max_findings, "findings shown per rule and file (default 100)")

#define AS_FLAG(name, member, help) {name, 0, "N", help},
#define AS_OFFSET(name, member, help) offsetof(struct pixvet_options, member),
static const struct flag limit_table[] = {LIMITS(AS_FLAG){0}};
static const size_t limit_offsets[] = {LIMITS(AS_OFFSET)};
_Static_assert(sizeof limit_offsets / sizeof *limit_offsets == LIMIT_COUNT, "a row per limit");

bool tuning_set_engine(struct tuning *tuning, const char *name, struct problem *problem)
{
    int choice;
    if (!parse_choice(name, engine_table[FLAG_ENGINE].value, &choice, problem))
        return false;
    tuning->engine = (enum pixvet_engine)choice;
    tuning->has_engine = true;
    return true;
}

static bool set_engine_flag(void *target, int index, const char *value, struct problem *problem)
{
    struct tuning *tuning = target;
    if (index == FLAG_ENGINE)
        return tuning_set_engine(tuning, value, problem);
    int choice;
    if (!parse_choice(value, engine_table[FLAG_SIMD].value, &choice, problem))
        return false;
    tuning->simd = (enum pixvet_simd)choice;
    return pixvet_simd_available(tuning->simd) ||
           fail(problem, "this processor does not have %s", value);
}

static bool set_limit_flag(void *target, int index, const char *value, struct problem *problem)
{
    struct tuning *tuning = target;
    if (!parse_size(value, &tuning->limits[index], problem))
        return false;
    if (limit_offsets[index] == offsetof(struct pixvet_options, max_findings) &&
        tuning->limits[index] == 0)
        return fail(problem, "it must be at least 1");
    tuning->has_limit[index] = true;
    return true;
}

struct flag_group engine_flags(struct tuning *tuning)
{
    return (struct flag_group){"Engine", engine_table, set_engine_flag, tuning};
}

struct flag_group limit_flags(struct tuning *tuning)
{
    return (struct flag_group){"Limits (N may end in K, M, G or T, each a factor of 1024)",
                               limit_table, set_limit_flag, tuning};
}

static bool set_timeout_flag(void *target, int index, const char *value, struct problem *problem)
{
    (void)index;
    return parse_seconds(value, &((struct tuning *)target)->timeout, problem);
}

struct flag_group timeout_flags(struct tuning *tuning)
{
    static const struct flag table[] = {
        {"timeout", 0, "SECONDS", "time allowed for one file (default: no limit)"}, {0}};
    return (struct flag_group){"Time", table, set_timeout_flag, tuning};
}

void tuning_apply(const struct tuning *tuning, struct pixvet_options *options)
{
    if (tuning->has_engine)
        options->engine = tuning->engine;
    if (tuning->simd != PIXVET_SIMD_AUTO)
        options->simd = tuning->simd;
    for (size_t i = 0; i < LIMIT_COUNT; i++) {
        if (tuning->has_limit[i])
            *(uint64_t *)((char *)options + limit_offsets[i]) = tuning->limits[i];
    }
}

struct pixvet_options tuned_options(const struct tuning *tuning)
{
    struct pixvet_options options;
    pixvet_options_init(&options);
    tuning_apply(tuning, &options);
    return options;
}
