#include "fuzz-targets/support/twin.h"

#include <stdio.h>
#include <stdlib.h>

#include "api/comparison.h"
#include "container/walk.h"
#include "core/checkpoint.h"
#include "fast/fast.h"
#include "reference/reference.h"

static struct dice *dice_of(struct session *session)
{
    return ((struct twin_session *)session)->dice;
}

static void require_agreement(struct session *session, const struct job *job,
                              const struct answer *reference, const struct answer *fast)
{
    char difference[MESSAGE_SIZE];
    if (answers_agree(job, reference, fast, difference))
        return;
    fprintf(stderr, "reference: %s\nfast: %s, while %s, at SIMD level %d\n",
            outcome_name(reference->outcome), outcome_name(fast->outcome),
            fast->bytes ? "decoding" : "checking", (int)session->options.simd);
    print_findings("the reference's findings so far", session_close(session));
    require(reference->outcome == fast->outcome, "the engines' outcomes differ: %s", difference);
    harness_fail("the engines' results differ: %s", difference);
}

/* Checks the outcome against the findings, and charges the stream once: for the reference's run. */
static struct answer run_one(struct session *session, const struct engine *engine,
                             const struct job *job, struct buffer *output)
{
    const struct checkpoint before = take_checkpoint(session);
    const struct answer answer = run_into(session, engine, job, output);
    const bool found = has_findings_since(session, &before);
    require(!halted(session) || answer.outcome == OUTCOME_LIMIT,
            "the %s engine says %s after a halt", engine == &fast_engine ? "fast" : "reference",
            outcome_name(answer.outcome));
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
    }
    return job;
}

/* The fast engine checks and decodes images by different paths, so it does both each time. */
static enum outcome twin_run(struct session *session, const struct job *given, struct facts *facts)
{
    const struct job job = varied(given, dice_of(session));
    const bool is_image = job.kind != JOB_INFLATE;
    struct buffer expected = {0}, actual = {0};
    if (is_image) {
        const size_t size = (size_t)canvas_size(&job);
        expected.data = one_in(dice_of(session), 8) ? NULL : exact_block(size);
        actual.data = exact_block(size);
    }
    const struct answer decoded = run_one(session, &fast_engine, &job, &actual);
    const struct answer checked =
        is_image ? run_one(session, &fast_engine, &job, &(struct buffer){0}) : decoded;
    const struct answer reference =
        run_one(session, &reference_engine, &job, is_image ? &expected : job.inflate.output);
    require_agreement(session, &job, &reference, &checked);
    require_agreement(session, &job, &reference, &decoded);
    free(expected.data);
    if (is_image)
        free(actual.data);
    else
        release(session, actual.data);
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

void twin_open(struct twin_session *twin, struct dice *dice, const struct pixvet_input *input)
{
    static const struct engine twin_engine = {twin_crc, twin_run, twin_locate};
    *twin = (struct twin_session){.dice = dice};
    struct pixvet_options options = fuzzing_options(dice);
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

void compare_engines_on_file(const uint8_t *data, size_t size)
{
    struct dice dice = dice_from(data, size);
    struct pixvet_input in_memory = pixvet_input_memory(data, size);
    const struct pixvet_input input = one_in(&dice, 4) ? through_reader(&in_memory) : in_memory;
    struct twin_session twin;
    twin_open(&twin, &dice, &input);
    walk_file(&twin.session);
    twin_close(&twin);
}
