#include "agreement.h"

#include "fuzz-targets/support/same_report.h"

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
