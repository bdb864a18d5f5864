/* pixvet_fix: gives repair/ a file in memory and a way to examine it, and hands back the result. */
#include <pixvet/fix.h>
#include <stdio.h>

#include "api/engines.h"
#include "api/fingerprint.h"
#include "core/lifetime.h"
#include "core/report.h"

enum {
    /* A repair mends this many findings of its rule in one step. */
    FINDINGS_AT_ONCE = 8192
};

struct stored_fix {
    struct pixvet_fix_result result;
    struct stored_change *changes;
    char reason[2 * MESSAGE_SIZE];
};

struct fixer {
    struct workshop workshop;
    struct pixvet_options options; /* the caller's */
    const char *name;
};

static const struct stored_fix fix_without_memory = {
    .result = {PIXVET_FIX_UNDECIDED, "there is not enough memory",
               .before = &report_out_of_memory.report, .after = &report_out_of_memory.report}};

/* The caller's options, with the memory that the copies of the file have left. */
static struct pixvet_options options_left(const struct fixer *fixer)
{
    struct pixvet_options options = fixer->options;
    options.max_memory -= fixer->workshop.session->memory_held;
    options.trace = NULL;
    return options;
}

static struct pixvet_input input_of(const struct fixer *fixer, struct buffer bytes)
{
    struct pixvet_input input = pixvet_input_memory(bytes_of(bytes).data, bytes.size);
    input.name = fixer->name;
    return input;
}

/* The fast engine gives the reference's report; the caller's own engine has the last word. */
static void examine(struct workshop *workshop, struct version *version)
{
    const struct fixer *fixer = (struct fixer *)workshop;
    const struct pixvet_input input = input_of(fixer, version->bytes);
    struct pixvet_options options = options_left(fixer);
    options.engine = PIXVET_ENGINE_FAST;
    options.max_findings = FINDINGS_AT_ONCE;
    version->report = check_with_prints(&input, &options, workshop->session, &version->prints);
}

static bool load_file(struct session *session, struct buffer *file)
{
    const uint64_t size = session->input.size;
    *file = (struct buffer){allocate(session, size, 1), 0, (size_t)size};
    for (size_t count; !halted(session) && file->size < size;) {
        const uint8_t *span = input_span(session, file->size, size - file->size, &count);
        if (span)
            buffer_append(session, file, span, count);
    }
    return !halted(session);
}

static void leave_undecided(struct stored_fix *fix, const char *reason)
{
    snprintf(fix->reason, sizeof fix->reason, "%s", reason);
    fix->result.outcome = PIXVET_FIX_UNDECIDED;
    fix->result.reason = fix->reason;
}

static const char *obstacle_in(const struct pixvet_report *unfinished)
{
    size_t i = 0;
    while (i + 1 < unfinished->finding_count &&
           !pixvet_report_finding(unfinished, i)->rule->incomplete)
        i++;
    return pixvet_report_finding(unfinished, i)->message;
}

static void leave_damaged(struct stored_fix *fix)
{
    const struct pixvet_report *report = fix->result.before;
    snprintf(fix->reason, sizeof fix->reason, "its pixels are %s, and cannot be restored%s%s",
             pixvet_pixels_name(report->pixels), report->cause ? ": " : "",
             report->cause ? report->cause->message : "");
    fix->result.outcome = PIXVET_FIX_DAMAGED;
    fix->result.reason = fix->reason;
}

static void hand_over(struct fixer *fixer, struct stored_fix *fix)
{
    struct workshop *workshop = &fixer->workshop;
    const struct pixvet_input input = input_of(fixer, workshop->current.bytes);
    const struct pixvet_options options = options_left(fixer);
    const struct pixvet_report *after = pixvet_check(&input, &options);
    if (!after->complete && workshop->current.report->complete) {
        leave_undecided(fix, obstacle_in(after));
        pixvet_report_free(after);
        return;
    }
    fix->changes = (struct stored_change *)workshop->changes.data;
    fix->result = (struct pixvet_fix_result){PIXVET_FIX_REPAIRED,
                                             NULL,
                                             workshop->current.bytes.data,
                                             workshop->current.bytes.size,
                                             workshop->changes.size / sizeof *fix->changes,
                                             fix->result.before,
                                             after};
    for (size_t i = 0; i < fix->result.change_count; i++)
        fix->changes[i].change.description = fix->changes[i].description;
    workshop->changes.data = workshop->current.bytes.data = NULL;
}

static void work_on(struct fixer *fixer, struct stored_fix *fix)
{
    struct workshop *workshop = &fixer->workshop;
    struct session *session = workshop->session;
    session->engine = &rerunning_engine;
    session->trace.level = 0;
    /* Repairs inflate image data as the walk inflates a text. */
    session->options.max_metadata = session->options.max_total_metadata =
        session->options.max_inflated;
    if (load_file(session, &workshop->current.bytes))
        repair_file(workshop);
    if (!halted(session) && !workshop->is_stopped && workshop->changes.size)
        hand_over(fixer, fix);
    else if (*workshop->obstacle)
        leave_undecided(fix, workshop->obstacle);
    release_version(session, &workshop->current);
    release(session, workshop->changes.data);
}

const struct pixvet_fix_result *pixvet_fix(const struct pixvet_input *input,
                                           const struct pixvet_options *options, unsigned flags,
                                           pixvet_waiver_fn *is_waived, void *user)
{
    struct session session;
    struct stored_fix *fix =
        session_open(&session, input, options) ? allocate_zeroed(&session, 1, sizeof *fix) : NULL;
    if (!fix) {
        pixvet_report_free(session_close(&session));
        return &fix_without_memory.result;
    }
    struct fixer fixer = {{&session, flags, is_waived, user, .examine = examine},
                          session.options,
                          session.input.name};
    const struct pixvet_report *before = fix->result.before = fix->result.after =
        pixvet_check(input, options);
    /* A changed byte in a header can make an image too large, so a limit does not end it here. */
    if (may_be_repaired(&fixer.workshop, before))
        work_on(&fixer, fix);
    if (!before->complete && fix->result.outcome == PIXVET_FIX_UNCHANGED)
        leave_undecided(fix, obstacle_in(before));

    const bool was_halted = halted(&session);
    const struct pixvet_report *own = session_close(&session);
    if (was_halted)
        leave_undecided(fix, obstacle_in(own));
    pixvet_report_free(own);
    if (fix->result.outcome == PIXVET_FIX_UNCHANGED && before->pixels != PIXVET_PIXELS_INTACT &&
        !(flags & PIXVET_FIX_RESEAL))
        leave_damaged(fix);
    return &fix->result;
}

const struct pixvet_change *pixvet_fix_change(const struct pixvet_fix_result *result, size_t index)
{
    return index < result->change_count
               ? &((const struct stored_fix *)result)->changes[index].change
               : NULL;
}

const char *pixvet_fix_outcome_name(enum pixvet_fix_outcome outcome)
{
    static const char *const names[] = {"unchanged", "repaired", "damaged", "undecided"};
    return (size_t)outcome < sizeof names / sizeof *names ? names[outcome] : NULL;
}

void pixvet_fix_free(const struct pixvet_fix_result *result)
{
    if (!result || result == &fix_without_memory.result)
        return;
    if (result->after != result->before)
        pixvet_report_free(result->after);
    pixvet_report_free(result->before);
    release_detached((void *)result->data);
    release_detached(((const struct stored_fix *)result)->changes);
    release_detached((void *)result);
}
