/* The entry points that only look something up. */
#include <string.h>

#include "core/catalogue.h"
#include "core/lifetime.h"
#include "core/report.h"
#include "fast/cpu.h"

const char *pixvet_version(void)
{
    return PIXVET_VERSION;
}

size_t pixvet_rule_count(void)
{
    return RULE_COUNT;
}

const struct pixvet_rule *pixvet_rule_at(size_t index)
{
    return index < RULE_COUNT ? &catalogue_rules[index] : NULL;
}

const struct pixvet_rule *pixvet_rule_find(const char *id)
{
    for (size_t i = 0; i < RULE_COUNT; i++)
        if (strcmp(catalogue_rules[i].id, id) == 0)
            return &catalogue_rules[i];
    return NULL;
}

const struct pixvet_clause *pixvet_clause_find(const char *spec, const char *section)
{
    for (size_t i = 0; i < NO_SECTION; i++)
        if (strcmp(catalogue_clauses[i].spec, spec) == 0 &&
            strcmp(catalogue_clauses[i].section, section) == 0)
            return &catalogue_clauses[i];
    return NULL;
}

const char *pixvet_severity_name(enum pixvet_severity severity)
{
    return severity == PIXVET_ERROR ? "error" : severity == PIXVET_WARNING ? "warning" : "note";
}

const char *pixvet_verdict_name(enum pixvet_verdict verdict)
{
    switch (verdict) {
    case PIXVET_VALID:
        return "valid";
    case PIXVET_PARTIAL:
        return "partial";
    case PIXVET_INVALID:
        return "invalid";
    default:
        return "undecided";
    }
}

const char *pixvet_format_name(enum pixvet_format format)
{
    return format == PIXVET_FORMAT_PNG ? "png" : format == PIXVET_FORMAT_WEBP ? "webp" : NULL;
}

bool pixvet_simd_available(enum pixvet_simd level)
{
    return level == PIXVET_SIMD_AUTO || usable_simd(level) == level;
}

void pixvet_options_init_sized(struct pixvet_options *options, size_t struct_size)
{
    memset(options, 0, struct_size);
    memcpy(options, &default_options,
           struct_size < sizeof *options ? struct_size : sizeof *options);
    options->struct_size = struct_size;
}

const struct pixvet_finding *pixvet_report_finding(const struct pixvet_report *report, size_t index)
{
    const struct stored_report *stored = (const struct stored_report *)report;
    const struct stored_finding *findings = (const void *)stored->findings.data;
    if (index < stored->findings.size / sizeof *findings)
        return &findings[index].finding;
    return index < report->finding_count ? &stored->halt.finding : NULL;
}

uint64_t pixvet_report_omitted(const struct pixvet_report *report, const struct pixvet_rule *rule)
{
    const struct stored_report *stored = (const struct stored_report *)report;
    const uint64_t count = stored->counts ? stored->counts[rule - catalogue_rules] : 0;
    return count > stored->max_findings ? count - stored->max_findings : 0;
}

void pixvet_report_free(const struct pixvet_report *report)
{
    struct stored_report *stored = (struct stored_report *)report;
    if (!stored || stored == &report_out_of_memory || stored == &report_memory_limit)
        return;
    release_detached(stored->findings.data);
    release_detached(stored->counts);
    release_detached(stored);
}

void pixvet_image_free(struct pixvet_image *image)
{
    if (image)
        release_detached(image->pixels);
    release_detached(image);
}

const char *pixvet_repair_name(enum pixvet_repair repair)
{
    if (repair == PIXVET_REPAIR_SAFE)
        return "safe";
    return repair == PIXVET_REPAIR_UNSAFE ? "unsafe" : NULL;
}

const char *pixvet_pixels_name(enum pixvet_pixels pixels)
{
    static const char *const names[] = {NULL, "intact", "suspect", "lost"};
    return (unsigned)pixels <= PIXVET_PIXELS_LOST ? names[pixels] : NULL;
}

static void give_input(struct pixvet_input *input, size_t struct_size, struct pixvet_input ours)
{
    ours.struct_size = struct_size;
    memset(input, 0, struct_size);
    memcpy(input, &ours, struct_size < sizeof ours ? struct_size : sizeof ours);
}

void pixvet_input_init_memory(struct pixvet_input *input, size_t struct_size, const void *data,
                              size_t size)
{
    give_input(input, struct_size, pixvet_input_memory(data, size));
}

void pixvet_input_init_reader(struct pixvet_input *input, size_t struct_size, uint64_t size,
                              pixvet_read_fn *read_at, void *user)
{
    give_input(input, struct_size, pixvet_input_reader(size, read_at, user));
}
