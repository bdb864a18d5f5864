#include "agreement.h"

#include <string.h>

static bool same_text(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static bool same_finding(const struct pixvet_finding *a, const struct pixvet_finding *b)
{
    return a->rule == b->rule && same_text(a->message, b->message) && a->offset == b->offset &&
           a->bit == b->bit && same_text(a->chunk, b->chunk) && same_text(a->image, b->image) &&
           a->frame == b->frame && a->pass == b->pass && a->row == b->row && a->column == b->column;
}

static bool same_report(const struct pixvet_report *a, const struct pixvet_report *b)
{
    if (a->verdict != b->verdict || a->complete != b->complete || a->width != b->width ||
        a->height != b->height || a->finding_count != b->finding_count)
        return false;
    for (size_t i = 0; i < a->finding_count; i++) {
        const struct pixvet_finding *finding = pixvet_report_finding(a, i);
        if (!same_finding(finding, pixvet_report_finding(b, i)) ||
            pixvet_report_omitted(a, finding->rule) != pixvet_report_omitted(b, finding->rule))
            return false;
    }
    return true;
}

static const struct pixvet_report *check_with(enum pixvet_engine engine,
                                              const struct pixvet_input *input,
                                              struct pixvet_options options)
{
    options.engine = engine;
    return pixvet_check(input, &options);
}

const char *engine_disagreement(const uint8_t *file, size_t size, struct pixvet_options options)
{
    const struct pixvet_input input = pixvet_input_memory(file, size);
    const struct pixvet_report *reference = check_with(PIXVET_ENGINE_REFERENCE, &input, options);
    const struct pixvet_report *fast = check_with(PIXVET_ENGINE_FAST, &input, options);
    /* This compares outcomes, pixels and facts, and adds a finding for any difference. */
    const struct pixvet_report *both = check_with(PIXVET_ENGINE_BOTH, &input, options);

    const char *problem = NULL;
    if (!same_report(reference, fast))
        problem = "the reports differ";
    else if (!same_report(reference, both))
        problem = "the outcomes, pixels or facts differ";
    pixvet_report_free(reference);
    pixvet_report_free(fast);
    pixvet_report_free(both);
    return problem;
}
