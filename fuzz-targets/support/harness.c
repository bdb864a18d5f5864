#include "fuzz-targets/support/harness.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ids.h"

enum {
    USUAL_PIXELS = 1 << 13,
    MOST_PIXELS = 1 << 22, /* enough to slide the fast engine's VP8L window */
    ROOMY_PIXELS = 1 << 24,
};

void harness_fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "HARNESS FAILURE: ");
    vfprintf(stderr, format, arguments);
    fprintf(stderr, "\nFAILURE GROUP: %s\n", format);
    va_end(arguments);
    abort();
}

void *exact_block(size_t size)
{
    void *block = malloc(size ? size : 1);
    require(block, "the harness cannot allocate %zu bytes", size);
    return block;
}

static enum pixvet_simd some_simd_level(struct dice *dice)
{
    enum pixvet_simd levels[PIXVET_SIMD_NEON] = {PIXVET_SIMD_NONE};
    size_t count = 1;
    for (enum pixvet_simd level = PIXVET_SIMD_SSE41; level <= PIXVET_SIMD_NEON; level++)
        if (pixvet_simd_available(level))
            levels[count++] = level;
    return levels[below(dice, count)];
}

static struct pixvet_options options_for(uint64_t pixels, struct dice *dice)
{
    struct pixvet_options options;
    pixvet_options_init(&options);
    options.simd = some_simd_level(dice);
    options.max_pixels = pixels;
    options.max_total_pixels = 2 * pixels;
    options.max_prefix_groups = pixels / 64;
    options.max_inflated = 10 * pixels;
    options.max_metadata = 5 * pixels;
    options.max_total_metadata = 8 * pixels;
    options.max_memory = 128 << 20;
    options.max_findings = 4;
    return options;
}

struct pixvet_options fuzzing_options(struct dice *dice)
{
    /* Each doubling of the limit is half as likely, so large images get a fixed share of time. */
    uint64_t pixels = USUAL_PIXELS;
    while (pixels < MOST_PIXELS && one_in(dice, 2))
        pixels *= 2;
    return options_for(pixels, dice);
}

struct pixvet_options roomy_options(struct dice *dice)
{
    struct pixvet_options options = options_for(ROOMY_PIXELS, dice);
    options.max_memory = 512 << 20;
    return options;
}

struct trial trial_of(const uint8_t *data, size_t size,
                      struct pixvet_options (*choose_options)(struct dice *))
{
    struct trial trial = {data, size, .dice = dice_from(data, size)};
    trial.options = choose_options(&trial.dice);
    return trial;
}

static const char *read_memory(void *user, uint64_t offset, void *buffer, size_t count)
{
    const struct pixvet_input *input = user;
    require(offset <= input->size && count <= input->size - offset,
            "a read of %zu bytes at %" PRIu64 " passes the end of the input", count, offset);
    memcpy(buffer, (const uint8_t *)input->memory + offset, count);
    return NULL;
}

struct pixvet_input through_reader(struct pixvet_input *in_memory)
{
    return pixvet_input_reader(in_memory->size, read_memory, in_memory);
}

bool has_finding(const struct pixvet_report *report, const char *rule_id)
{
    for (size_t i = 0; i < report->finding_count; i++)
        if (strcmp(pixvet_report_finding(report, i)->rule->id, rule_id) == 0)
            return true;
    return false;
}

bool is_clean(const struct pixvet_report *report)
{
    for (size_t i = 0; i < report->finding_count; i++)
        if (pixvet_report_finding(report, i)->rule->severity != PIXVET_NOTE)
            return false;
    return true;
}

bool stays_small(const struct pixvet_report *report, const struct pixvet_options *options)
{
    return report->complete &&
           (report->width == PIXVET_NONE || report->height == PIXVET_NONE ||
            (uint64_t)report->width * (uint64_t)report->height <= options->max_pixels);
}

void print_findings(const char *title, const struct pixvet_report *report)
{
    fprintf(stderr, "%s: %s\n", title, pixvet_verdict_name(report->verdict));
    for (size_t i = 0; i < report->finding_count; i++) {
        const struct pixvet_finding *finding = pixvet_report_finding(report, i);
        const struct pixvet_rule *rule = finding->rule;
        fprintf(stderr, "  %s[%s]: %s\n", pixvet_severity_name(rule->severity), rule->id,
                finding->message);
        if (finding->offset != PIXVET_NONE)
            fprintf(stderr, "    at byte %" PRId64 " bit %d\n", finding->offset, finding->bit);
        if (rule->clause)
            fprintf(stderr, "    %s section %s, %s\n", rule->clause->spec_name,
                    rule->clause->section, rule->clause->title);
    }
}

static void log_rule(const struct pixvet_rule *rule)
{
    const char *path = getenv("PIXVET_FUZZ_RULES");
    if (!path)
        return;
    FILE *log = fopen(path, "a");
    require(log, "cannot append to %s", path);
    fprintf(log, "%s\n", rule->id);
    fclose(log);
}

void note_rules(const struct pixvet_report *report)
{
    static bool seen[RULE_COUNT];
    for (size_t i = 0; i < report->finding_count; i++) {
        const struct pixvet_rule *rule = pixvet_report_finding(report, i)->rule;
        const ptrdiff_t index = rule - pixvet_rule_at(0);
        if (!seen[index])
            log_rule(rule);
        seen[index] = true;
    }
}

void save_made_file(const uint8_t *data, size_t size)
{
    const char *path = getenv("PIXVET_FUZZ_SAVE");
    if (!path)
        return;
    FILE *file = fopen(path, "wb");
    require(file && fwrite(data, 1, size, file) == size && fclose(file) == 0, "cannot write %s",
            path);
}

static void print_pixel(const char *source, const uint8_t *pixel, size_t size)
{
    fprintf(stderr, "%s gives RGBA ", source);
    for (size_t i = 0; i < size; i++)
        fprintf(stderr, "%02x", pixel[i]);
    fprintf(stderr, "\n");
}

void require_same_pixels(const struct pixvet_image *expected, const char *expected_from,
                         const uint8_t *actual, const char *actual_from)
{
    if (memcmp(expected->pixels, actual, expected->size) == 0)
        return;
    require(!expected->planes, "%s and %s give different planes", expected_from, actual_from);
    const size_t pixel_size = expected->depth / 2;
    size_t at = 0;
    while (memcmp(expected->pixels + at, actual + at, pixel_size) == 0)
        at += pixel_size;
    print_pixel(expected_from, expected->pixels + at, pixel_size);
    print_pixel(actual_from, actual + at, pixel_size);
    harness_fail("%s and %s first differ at column %zu, row %zu", expected_from, actual_from,
                 at / pixel_size % expected->width, at / pixel_size / expected->width);
}
