#include "api/engines.h"
#include "core/checkpoint.h"
#include "fast/fast.h"
#include "reference/reference.h"

/* A merely irregular stream has its pixels and facts at hand. Only words are not. */
static struct job for_words_alone(const struct job *job)
{
    struct job rerun = *job;
    rerun.canvas = (struct canvas){0};
    if (job->kind == JOB_PNG)
        rerun.png.wants_indices_used = false;
    else if (job->kind == JOB_VP8L)
        rerun.vp8l.wants_transparency = false;
    return rerun;
}

/* The reference reads the body up to its last finding, as if it were cut there, and then the end.
 */
static void word_by_outline(struct session *session, const struct job *job,
                            const struct outline *outline)
{
    if (outline->irregular_bytes) {
        struct job start = for_words_alone(job);
        start.stream.cut_short = start.stream.rationed = true;
        start.stream.ration = outline->irregular_bytes;
        reference_run(session, &start, &(struct facts){0});
    }
    reference_check_ending(session, job, outline);
}

static enum outcome run_fast_then_reference(struct session *session, const struct job *job,
                                            struct facts *facts)
{
    const struct checkpoint start = take_checkpoint(session);
    const enum outcome outcome = fast_run(session, job, facts);
    if (outcome == OUTCOME_CLEAN)
        return OUTCOME_CLEAN;
    const struct usage whole_usage = session->usage;
    roll_back(session, &start);

    if (outcome != OUTCOME_IRREGULAR) {
        *facts = (struct facts){0};
        return reference_run(session, job, facts);
    }
    if (8 * facts->outline.irregular_bytes >= facts->outline.body_bits) {
        const struct job rerun = for_words_alone(job);
        return reference_run(session, &rerun, facts);
    }
    word_by_outline(session, job, &facts->outline);
    session->usage = whole_usage;
    return halted(session) ? OUTCOME_LIMIT : OUTCOME_IRREGULAR;
}

const struct engine rerunning_engine = {
    .crc = fast_crc,
    .run = run_fast_then_reference,
    .locate = reference_locate,
};
