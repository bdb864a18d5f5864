#include "api/engines.h"
#include "api/judge.h"
#include "container/walk.h"
#include "core/budget.h"
#include "core/checkpoint.h"
#include "core/file_name.h"
#include "core/findings.h"
#include "core/lifetime.h"
#include "core/report.h"
#include "core/trace.h"
#include "diagnosis/diagnosis.h"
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

void walk(struct session *session)
{
    /* Positions are counted in bits, which no option can stretch past this. */
    const uint64_t addressable = INT64_MAX / 16;
    if (session->options.max_file_size > addressable)
        session->options.max_file_size = addressable;
    if (!within_limit(session, LIMIT_FILE_SIZE, session->input.size))
        return;

    const struct checkpoint outside = take_checkpoint(session);
    session->engine = chosen_engine(&session->options);
    walk_file(session);
    resume(session, &outside);
}

/*
 * A trace cannot be taken back, and should not show findings that the report will lack. So a traced
 * file that may need a stand-in is first judged without the trace. If it needs none, nothing is
 * kept.
 */
static bool stand_in_before_tracing(struct session *session)
{
    if (!tracing(session, PIXVET_TRACE_CHUNKS) ||
        session->input.size > session->options.max_file_size || !may_need_stand_in(session))
        return false;
    const struct checkpoint start = take_checkpoint(session);
    struct frame_consumer *consumer = session->consumer;
    session->consumer = NULL;
    session->trace.level = 0;
    walk(session);
    resume(session, &start);
    session->consumer = consumer;
    if (diagnose(session))
        return true;
    roll_back(session, &start);
    clear_report(session);
    return false;
}

bool judge_file(struct session *session)
{
    bool stood_in = stand_in_before_tracing(session);
    if (!stood_in) {
        walk(session);
        stood_in = diagnose(session);
    }
    check_extension(session);
    return stood_in;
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
