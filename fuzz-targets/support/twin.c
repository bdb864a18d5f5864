#include "fuzz-targets/support/twin.h"

#include <stdio.h>
#include <stdlib.h>

#include "api/comparison.h"
#include "container/walk.h"
#include "fast/fast.h"
#include "reference/reference.h"

static struct dice *dice_of(struct session *session)
{
    return ((struct twin_session *)session)->dice;
}

static void require_agreement(struct session *session, const struct answer *reference,
                              const struct answer *fast, struct pixel_layout layout)
{
    char difference[MESSAGE_SIZE];
    if (answers_agree(reference, fast, layout, difference))
        return;
    fprintf(stderr, "reference: %s\nfast: %s, while %s, at SIMD level %d\n",
            outcome_name(reference->outcome), outcome_name(fast->outcome),
            fast->bytes ? "decoding" : "checking", (int)session->options.simd);
    print_findings("the reference's findings so far", session_close(session));
    require(reference->outcome == fast->outcome, "the engines' outcomes differ: %s", difference);
    harness_fail("the engines' results differ: %s", difference);
}

/* The session as it was before an engine ran. */
struct baseline {
    struct usage usage;
    uint64_t findings_made;
    bool cut_short; /* the walk words that fault, so the engine need not */
};

static struct baseline baseline_of(const struct session *session, const struct stream *stream)
{
    return (struct baseline){session->usage, session->findings_made, stream->cut_short};
}

/* Checks the outcome against the findings, and charges the stream once: for the reference's run. */
static void settle(struct session *session, const struct engine *engine,
                   const struct baseline *before, struct answer *answer)
{
    const bool found = session->findings_made > before->findings_made;
    answer->usage = session->usage;
    if (engine == &fast_engine) {
        require(!found, "the fast engine made a finding");
        session->usage = before->usage;
    } else if (answer->outcome != OUTCOME_LIMIT) {
        require(answer->outcome == OUTCOME_CLEAN ? !found : found || before->cut_short,
                "the reference says %s, with %s finding", outcome_name(answer->outcome),
                found ? "a" : "no");
    }
    require(!halted(session) || answer->outcome == OUTCOME_LIMIT,
            "the %s engine says %s after a halt", engine == &fast_engine ? "fast" : "reference",
            outcome_name(answer->outcome));
}

static struct answer run_and_settle(struct session *session, const struct engine *engine,
                                    const struct image_job *job, uint8_t *pixels)
{
    const struct baseline before = baseline_of(session, job->stream);
    struct answer answer = run_image(session, engine, job, pixels);
    settle(session, engine, &before, &answer);
    return answer;
}

/* The fast engine checks and decodes by different paths, so it does both each time. */
static enum outcome compare_on_image(struct session *session, const struct image_job *job,
                                     struct facts *facts)
{
    const struct pixel_layout layout = {job->width, job->canvas.depth};
    const size_t size = (size_t)job->width * job->height * (layout.depth / 2);
    uint8_t *expected = one_in(dice_of(session), 8) ? NULL : exact_block(size);
    uint8_t *actual = exact_block(size);
    const struct answer checked = run_and_settle(session, &fast_engine, job, NULL);
    const struct answer decoded = run_and_settle(session, &fast_engine, job, actual);
    const struct answer reference = run_and_settle(session, &reference_engine, job, expected);
    require_agreement(session, &reference, &checked, layout);
    require_agreement(session, &reference, &decoded, layout);
    free(expected);
    free(actual);
    *facts = reference.facts;
    return reference.outcome;
}

static enum outcome twin_decode_png(struct session *session, const struct png_job *given,
                                    struct facts *facts)
{
    struct png_job png = *given;
    png.wants_indices_used |= png.color_type == COLOR_INDEXED && one_in(dice_of(session), 2);
    struct image_job job = png_image_job(&png);
    job.canvas.depth = png.bit_depth == 16 && one_in(dice_of(session), 2) ? 16 : 8;
    return compare_on_image(session, &job, facts);
}

static enum outcome twin_decode_vp8l(struct session *session, const struct vp8l_job *given,
                                     struct facts *facts)
{
    struct vp8l_job vp8l = *given;
    vp8l.wants_transparency |= one_in(dice_of(session), 2);
    const struct image_job job = vp8l_image_job(&vp8l);
    return compare_on_image(session, &job, facts);
}

static struct answer run_inflate(struct session *session, const struct engine *engine,
                                 const struct inflate_job *job, struct buffer *inflated)
{
    const struct baseline before = baseline_of(session, &job->stream);
    struct answer answer = {.outcome = engine->inflate(session, job, inflated)};
    answer.bytes = inflated->data;
    answer.size = inflated->size;
    settle(session, engine, &before, &answer);
    return answer;
}

static enum outcome twin_inflate(struct session *session, const struct inflate_job *job,
                                 struct buffer *inflated)
{
    struct buffer actual = {0};
    const struct answer fast = run_inflate(session, &fast_engine, job, &actual);
    const struct answer reference = run_inflate(session, &reference_engine, job, inflated);
    require_agreement(session, &reference, &fast, (struct pixel_layout){0});
    release(session, actual.data);
    return reference.outcome;
}

static uint32_t twin_crc(uint32_t crc, const uint8_t *bytes, size_t count)
{
    const uint32_t expected = reference_engine.crc(crc, bytes, count);
    require(fast_engine.crc(crc, bytes, count) == expected, "the engines' CRCs differ");
    return expected;
}

static struct position twin_locate(struct session *session, const struct inflate_job *job,
                                   uint64_t index)
{
    return reference_engine.locate(session, job, index);
}

void twin_open(struct twin_session *twin, struct dice *dice, const struct pixvet_input *input)
{
    static const struct engine twin_engine = {twin_crc, twin_inflate, twin_decode_png,
                                              twin_decode_vp8l, twin_locate};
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
