#include "core/lifetime.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "core/budget.h"
#include "core/findings.h"
#include "core/report.h"

#define MEBI(count) ((uint64_t)(count) << 20)

/* No release had a smaller struct. Padding at its end does not count. */
#define FIRST_OPTIONS_SIZE                                                                         \
    (offsetof(struct pixvet_options, trace_level) + sizeof(enum pixvet_trace_level))

const struct pixvet_options default_options = {
    .struct_size = sizeof default_options,
    .max_file_size = MEBI(4096),
    .max_pixels = MEBI(256),
    .max_total_pixels = MEBI(1024),
    .max_prefix_groups = MEBI(1),
    .max_inflated = MEBI(4096),
    .max_metadata = MEBI(64),
    .max_total_metadata = MEBI(256),
    .max_memory = MEBI(2048),
    .max_findings = 100,
    .trace_level = PIXVET_TRACE_CHUNKS,
};

const struct context no_context = {
    .frame = PIXVET_NONE,
    .pass = PIXVET_NONE,
    .row = PIXVET_NONE,
    .column = PIXVET_NONE,
    .partition = PIXVET_NONE,
    .macroblock = PIXVET_NONE,
};

static void *system_allocate(void *user, size_t size)
{
    (void)user;
    return malloc(size);
}

static void system_release(void *user, void *block, size_t size)
{
    (void)user;
    (void)size;
    free(block);
}

/* A caller built against another release has another size of struct; the rest keeps defaults. */
static void adopt(void *ours, size_t our_size, const void *theirs, size_t their_size)
{
    memcpy(ours, theirs, their_size < our_size ? their_size : our_size);
}

bool session_open(struct session *session, const struct pixvet_input *input,
                  const struct pixvet_options *options)
{
    *session = (struct session){.options = default_options, .context = no_context};
    adopt(&session->input, sizeof session->input, input, input->struct_size);
    if (options)
        adopt(&session->options, sizeof session->options, options, options->struct_size);
    if (!session->options.allocate || !session->options.release) {
        session->options.allocate = system_allocate;
        session->options.release = system_release;
    }
    if (session->options.trace)
        session->trace.level = (int)session->options.trace_level;

    struct stored_report *stored = allocate_zeroed(session, 1, sizeof *stored);
    if (!stored)
        return false;
    /* The verdict is derived from the findings kept, so every rule keeps at least one. */
    stored->max_findings = session->options.max_findings ? session->options.max_findings : 1;
    session->report = &stored->report;
    clear_report(session);
    session->ignored.options = options && options->struct_size < FIRST_OPTIONS_SIZE;
    session->ignored.input = input->struct_size < offsetof(struct pixvet_input, name);
    return true;
}

static void report_ignored_arguments(struct session *session)
{
    if (session->ignored.options)
        add_finding(session, RULE_TOOL_IGNORED_ARGUMENT, NOWHERE,
                    "the struct_size of the options is too small, so options past it were ignored, "
                    "limits included; start from pixvet_options_init");
    if (session->ignored.input)
        add_finding(session, RULE_TOOL_IGNORED_ARGUMENT, NOWHERE,
                    "the struct_size of the input is too small, so members past it were ignored; "
                    "start from pixvet_input_memory or pixvet_input_reader");
    if (session->ignored.decode_flags)
        add_finding(session, RULE_TOOL_IGNORED_ARGUMENT, NOWHERE,
                    "the decode flags 0x%x are unknown to this release, and were ignored",
                    session->ignored.decode_flags);
}

static void report_halt(struct session *session)
{
    switch (session->halt) {
    case HALT_NONE:
        break;
    case HALT_UNREADABLE:
        add_halt_finding(session, RULE_TOOL_UNREADABLE, "cannot read the file: %s",
                         session->read_failure);
        break;
    case HALT_MEMORY_LIMIT:
        add_halt_finding(session, RULE_TOOL_LIMIT_MEMORY,
                         "the file needs more working memory; --max-memory is %" PRIu64,
                         session->options.max_memory);
        break;
    case HALT_CANCELLED:
        add_halt_finding(session, RULE_TOOL_LIMIT_TIME,
                         "the check was stopped before its end; see --timeout");
        break;
    case HALT_OUT_OF_MEMORY:
        add_halt_finding(session, RULE_TOOL_OUT_OF_MEMORY,
                         "the system ran out of memory before --max-memory was reached");
        break;
    }
}

const struct pixvet_report *session_close(struct session *session)
{
    if (!session->report)
        return session->halt == HALT_MEMORY_LIMIT ? &report_memory_limit.report
                                                  : &report_out_of_memory.report;
    release(session, session->window.bytes);
    session->context = no_context;
    session->muted = false;
    report_ignored_arguments(session);
    report_refusals(session);
    report_halt(session);
    settle_report((struct stored_report *)session->report);
    return session->report;
}
