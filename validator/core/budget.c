#include "core/budget.h"

#include <inttypes.h>
#include <string.h>

#include "core/findings.h"

static const struct {
    size_t option;
    enum rule rule;
    const char *flag, *subject, *unit;
} limits[LIMIT_COUNT] = {
#define OPTION(member) offsetof(struct pixvet_options, member)
    [LIMIT_FILE_SIZE] = {OPTION(max_file_size), RULE_TOOL_LIMIT_FILE_SIZE, "--max-file-size",
                         "the file has at least", "bytes"},
    [LIMIT_PIXELS] = {OPTION(max_pixels), RULE_TOOL_LIMIT_PIXELS, "--max-pixels", "an image has",
                      "pixels"},
    [LIMIT_TOTAL_PIXELS] = {OPTION(max_total_pixels), RULE_TOOL_LIMIT_TOTAL_PIXELS,
                            "--max-total-pixels", "the file has at least", "pixels"},
    [LIMIT_PREFIX_GROUPS] = {OPTION(max_prefix_groups), RULE_TOOL_LIMIT_PREFIX_GROUPS,
                             "--max-prefix-groups", "the file has at least", "prefix code groups"},
    [LIMIT_INFLATED] = {OPTION(max_inflated), RULE_TOOL_LIMIT_INFLATED, "--max-inflated",
                        "the image data inflates to at least", "bytes"},
    [LIMIT_METADATA] = {OPTION(max_metadata), RULE_TOOL_LIMIT_METADATA, "--max-metadata",
                        "a text or profile inflates to at least", "bytes"},
    [LIMIT_TOTAL_METADATA] = {OPTION(max_total_metadata), RULE_TOOL_LIMIT_TOTAL_METADATA,
                              "--max-total-metadata", "texts and profiles inflate to at least",
                              "bytes"},
#undef OPTION
};

static uint64_t maximum(const struct session *session, enum limit limit)
{
    uint64_t value;
    memcpy(&value, (const char *)&session->options + limits[limit].option, sizeof value);
    return value;
}

bool within_limit(struct session *session, enum limit limit, uint64_t amount)
{
    if (amount <= maximum(session, limit))
        return true;
    if (!session->usage.refused[limit])
        session->usage.refused[limit] = amount;
    return false;
}

bool charge(struct session *session, enum limit limit, uint64_t amount)
{
    uint64_t *sum = &session->usage.charged[limit];
    *sum = saturating_add(*sum, amount);
    return within_limit(session, limit, *sum);
}

bool append_metadata(struct session *session, struct buffer *inflated, const uint8_t *bytes,
                     size_t count)
{
    return within_limit(session, LIMIT_METADATA, (uint64_t)inflated->size + count) &&
           charge(session, LIMIT_TOTAL_METADATA, count) &&
           buffer_append(session, inflated, bytes, count);
}

void report_refusals(struct session *session)
{
    for (enum limit limit = 0; limit < LIMIT_COUNT; limit++)
        if (session->usage.refused[limit])
            add_finding(session, limits[limit].rule, NOWHERE, "%s %" PRIu64 " %s; %s is %" PRIu64,
                        limits[limit].subject, session->usage.refused[limit], limits[limit].unit,
                        limits[limit].flag, maximum(session, limit));
}
