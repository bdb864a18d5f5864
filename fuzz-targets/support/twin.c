#include "fuzz-targets/support/twin.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/comparison.h"
#include "container/walk.h"
#include "core/checkpoint.h"
#include "core/lifetime.h"
#include "core/report.h"
#include "diagnosis/diagnosis.h"
#include "fast/fast.h"
#include "fuzz-targets/support/tally.h"
#include "reference/reference.h"

static struct twin_session *twin_of(struct session *session)
{
    return (struct twin_session *)session;
}

static const char *name_of(const struct engine *engine)
{
    return engine == &fast_engine ? "the fast engine" : "the reference";
}

/* Only the harness's own reader and allocator can halt a twin session with good cause. */
static bool has_cause_to_halt(const struct twin_session *twin)
{
    if (twin->session.halt == HALT_UNREADABLE)
        return strcmp(twin->session.read_failure, PLANNED_READ_FAILURE) == 0;
    return twin->session.halt == HALT_OUT_OF_MEMORY && twin->ledger.refusals > 0;
}

/* Whether an amount was refused that is above one of the limits that an engine keeps. */
static bool has_passed_a_limit(const struct session *session)
{
    const uint64_t *refused = session->usage.refused;
    const struct pixvet_options *options = &session->options;
    return refused[LIMIT_PREFIX_GROUPS] > options->max_prefix_groups ||
           refused[LIMIT_INFLATED] > options->max_inflated ||
           refused[LIMIT_METADATA] > options->max_metadata ||
           refused[LIMIT_TOTAL_METADATA] > options->max_total_metadata;
}

/* Runs one engine, and lets it say "limit" only if this very run reached one. */
static struct answer run_within_limits(struct session *session, const struct engine *engine,
                                       const struct job *job, struct buffer *output)
{
    const struct usage before = session->usage;
    memset(session->usage.refused, 0, sizeof session->usage.refused);
    const struct answer answer = run_into(session, engine, job, output);
    require(!halted(session) || has_cause_to_halt(twin_of(session)), "%s halts for no reason",
            name_of(engine));
    const bool reached = halted(session) || has_passed_a_limit(session);
    require(reached == (answer.outcome == OUTCOME_LIMIT), "%s says %s, and %s limit was reached",
            name_of(engine), outcome_name(answer.outcome), reached ? "a" : "no");
    for (enum limit limit = 0; limit < LIMIT_COUNT; limit++)
        if (before.refused[limit])
            session->usage.refused[limit] = before.refused[limit];
    return answer;
}

/* Checks the outcome against the findings, and charges the stream once: for the reference's run. */
static struct answer run_one(struct session *session, const struct engine *engine,
                             const struct job *job, struct buffer *output)
{
    const struct checkpoint before = take_checkpoint(session);
    const struct answer answer = run_within_limits(session, engine, job, output);
    const bool found = has_findings_since(session, &before);
    if (engine == &fast_engine) {
        require(!found, "the fast engine made a finding");
        if (!halted(session))
            roll_back(session, &before);
    } else if (answer.outcome != OUTCOME_LIMIT) {
        /* The walk words the fault of a stream that is cut short, so the engine need not. */
        require(answer.outcome == OUTCOME_CLEAN ? !found : found || job->stream.cut_short,
                "the reference says %s, with %s finding", outcome_name(answer.outcome),
                found ? "a" : "no");
    }
    return answer;
}

/*
 * One engine may meet a fault just before a limit, and the other just after. But a clean stream
 * costs both the same, so a counted limit stops both or neither.
 */
static bool limits_agree(const struct session *session, enum outcome reference, enum outcome fast)
{
    return halted(session) || (reference == OUTCOME_CLEAN) == (fast == OUTCOME_CLEAN);
}

static void require_agreement(struct session *session, const struct job *job,
                              const struct answer *reference, const struct answer *fast)
{
    char difference[MESSAGE_SIZE] = "one calls the stream clean, and the other reaches a limit";
    if (answers_agree(job, reference, fast, difference) &&
        limits_agree(session, reference->outcome, fast->outcome))
        return;
    fprintf(stderr, "reference: %s\nfast: %s, while %s, at SIMD level %d\n",
            outcome_name(reference->outcome), outcome_name(fast->outcome),
            fast->bytes ? "decoding" : "checking", (int)session->options.simd);
    print_findings("the reference's findings so far", session_close(session));
    require(reference->outcome == fast->outcome, "the engines' outcomes differ: %s", difference);
    harness_fail("the engines' results differ: %s", difference);
}

static void tally(const struct job *job, const struct answer *reference, const struct answer *fast)
{
    if (reference->outcome == OUTCOME_LIMIT || fast->outcome == OUTCOME_LIMIT) {
        tally_limit();
        return;
    }
    tally_verdicts();
    if (job->kind != JOB_INFLATE && reference->bytes && pixels_survive(reference->outcome))
        tally_pixels(job->width, job->height);
}

/* Asks for more, or for another form, than the walk did. */
static struct job varied(const struct job *given, struct dice *dice)
{
    struct job job = *given;
    job.canvas = (struct canvas){.depth = 8};
    if (job.kind == JOB_PNG) {
        job.png.wants_indices_used |= job.png.color_type == COLOR_INDEXED && one_in(dice, 2);
        job.canvas.depth = job.png.bit_depth == 16 && one_in(dice, 2) ? 16 : 8;
    } else if (job.kind == JOB_VP8L) {
        job.vp8l.wants_transparency |= one_in(dice, 2);
    } else if (job.kind == JOB_VP8) {
        job.canvas.planes = one_in(dice, 3);
    }
    return job;
}

/* A walk that only checks hands a lossy image no alpha, so the twin makes some up. */
static uint8_t *some_alpha(const struct job *job, struct dice *dice)
{
    if (job->kind != JOB_VP8 || job->canvas.planes || one_in(dice, 2))
        return NULL;
    const size_t size = (size_t)job->width * job->height, step = 1 + below(dice, 255);
    uint8_t *alpha = exact_block(size);
    for (size_t i = 0; i < size; i++)
        alpha[i] = (uint8_t)(i * step + i / 251);
    return alpha;
}

/* Both engines check and decode images by different paths. */
static struct answer compare_on_image(struct session *session, struct job job)
{
    struct dice *dice = twin_of(session)->dice;
    const size_t size = (size_t)canvas_size(&job);
    struct buffer expected = {.data = one_in(dice, 6) ? NULL : exact_block(size)};
    struct buffer actual = {.data = exact_block(size)};
    uint8_t *alpha = some_alpha(&job, dice);
    if (job.kind == JOB_VP8)
        job.vp8.alpha = alpha;

    const struct answer decoded = run_one(session, &fast_engine, &job, &actual);
    const struct answer checked = run_one(session, &fast_engine, &job, &(struct buffer){0});
    const struct answer reference = run_one(session, &reference_engine, &job, &expected);
    require_agreement(session, &job, &reference, &checked);
    require_agreement(session, &job, &reference, &decoded);
    tally(&job, &reference, &decoded);
    free(alpha);
    free(expected.data);
    free(actual.data);
    return reference;
}

static struct answer compare_on_inflating(struct session *session, const struct job *job)
{
    struct buffer actual = {0};
    const struct answer fast = run_one(session, &fast_engine, job, &actual);
    const struct answer reference = run_one(session, &reference_engine, job, job->inflate.output);
    require_agreement(session, job, &reference, &fast);
    tally(job, &reference, &fast);
    release(session, actual.data);
    return reference;
}

static enum outcome twin_run(struct session *session, const struct job *job, struct facts *facts)
{
    const struct answer reference =
        job->kind == JOB_INFLATE ? compare_on_inflating(session, job)
                                 : compare_on_image(session, varied(job, twin_of(session)->dice));
    *facts = reference.facts;
    return reference.outcome;
}

static uint32_t twin_crc(uint32_t crc, const uint8_t *bytes, size_t count)
{
    const uint32_t expected = reference_engine.crc(crc, bytes, count);
    require(fast_engine.crc(crc, bytes, count) == expected, "the engines' CRCs differ");
    return expected;
}

static struct position twin_locate(struct session *session, const struct job *job, uint64_t index)
{
    return reference_engine.locate(session, job, index);
}

void twin_open(struct twin_session *twin, struct trial *trial, const struct pixvet_input *input)
{
    static const struct engine twin_engine = {twin_crc, twin_run, twin_locate};
    /* The ledger keeps the memory limit in the library's place, and so sees it reached. */
    struct pixvet_options options = trial->options;
    *twin =
        (struct twin_session){.dice = &trial->dice, .ledger.ceiling = (size_t)options.max_memory};
    options.max_memory = UINT64_MAX;
    use_ledger(&options, &twin->ledger);
    require(session_open(&twin->session, input, &options), "cannot open a session");
    twin->session.engine = &twin_engine;
}

void twin_close(struct twin_session *twin)
{
    const struct pixvet_report *report = session_close(&twin->session);
    note_rules(report);
    pixvet_report_free(report);
    require_all_released(&twin->ledger);
}

static void walk_and_diagnose(struct session *session)
{
    const struct checkpoint outside = take_checkpoint(session);
    walk_file(session);
    resume(session, &outside);
    const bool was_invalid = has_error(session);
    diagnose(session);
    require(has_error(session) == was_invalid, "diagnosis changes the verdict");
}

void compare_engines(struct trial *trial)
{
    struct pixvet_input in_memory = pixvet_input_memory(trial->data, trial->size);
    const struct pixvet_input input =
        one_in(&trial->dice, 4) ? through_reader(&in_memory) : in_memory;
    struct twin_session twin;
    twin_open(&twin, trial, &input);
    walk_and_diagnose(&twin.session);
    require(twin.session.halt != HALT_UNREADABLE, "a steady file is called unreadable");
    twin_close(&twin);
}

void compare_engines_on_file(const uint8_t *data, size_t size)
{
    struct trial trial = trial_of(data, size, roomy_options);
    compare_engines(&trial);
}
