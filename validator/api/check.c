#include "api/engines.h"
#include "api/judge.h"
#include "container/walk.h"
#include "core/budget.h"
#include "core/file_name.h"
#include "core/findings.h"
#include "reference/reference.h"

static const struct engine *chosen_engine(const struct pixvet_options *options)
{
    if (options->trace)
        return &reference_engine;
    switch (options->engine) {
    case PIXVET_ENGINE_FAST:
        return &rerunning_engine;
    case PIXVET_ENGINE_BOTH:
        return &comparing_engine;
    default:
        return &reference_engine;
    }
}

static void check_extension(struct session *session)
{
    const enum pixvet_format actual = session->report->format;
    const enum pixvet_format promised = format_promised_by(session->input.name);
    if (actual != PIXVET_FORMAT_UNKNOWN && promised != PIXVET_FORMAT_UNKNOWN && actual != promised)
        add_finding(session, RULE_TOOL_WRONG_EXTENSION, NOWHERE,
                    "the file is named as a %s but is a %s, and is judged as one",
                    promised == PIXVET_FORMAT_PNG ? "PNG" : "WebP",
                    actual == PIXVET_FORMAT_PNG ? "PNG" : "WebP");
}

void judge_file(struct session *session)
{
    /* Positions are counted in bits, which no option can stretch past this. */
    const uint64_t addressable = INT64_MAX / 16;
    if (session->options.max_file_size > addressable)
        session->options.max_file_size = addressable;
    if (!within_limit(session, LIMIT_FILE_SIZE, session->input.size))
        return;

    const struct context outside = session->context;
    session->engine = chosen_engine(&session->options);
    walk_file(session);
    session->context = outside;
    check_extension(session);
}

const struct pixvet_report *pixvet_check(const struct pixvet_input *input,
                                         const struct pixvet_options *options)
{
    struct session session;
    if (session_open(&session, input, options))
        judge_file(&session);
    return session_close(&session);
}

const struct pixvet_report *pixvet_report_unreadable(const char *cause)
{
    const struct pixvet_input nothing = pixvet_input_memory(NULL, 0);
    struct session session;
    if (session_open(&session, &nothing, NULL))
        halt_unreadable(&session, cause);
    return session_close(&session);
}
