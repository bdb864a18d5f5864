#include "api/comparison.h"
#include "api/engines.h"
#include "core/checkpoint.h"
#include "core/findings.h"
#include "fast/fast.h"
#include "reference/reference.h"

static bool check_agreement(struct session *session, const struct job *job,
                            const struct answer *reference, const struct answer *fast)
{
    char difference[MESSAGE_SIZE];
    if (answers_agree(job, reference, fast, difference))
        return true;
    add_finding(session, RULE_TOOL_ENGINES_DISAGREE, at_byte(job->stream.offset), "%s", difference);
    return false;
}

/* The fast engine's run is taken back, but a halt in it stands: nothing was compared. */
static struct answer try_fast(struct session *session, const struct job *job, struct buffer *output)
{
    const struct checkpoint start = take_checkpoint(session);
    const struct answer answer = run_into(session, &fast_engine, job, output);
    if (!halted(session))
        roll_back(session, &start);
    return answer;
}

/* The fast engine checks and decodes images by different paths, so both are compared. */
static enum outcome run_both(struct session *session, const struct job *given, struct facts *facts)
{
    const struct job job = at_full_depth(given);
    struct buffer fast_output = {0}, scratch = {0}, lent = {.data = job.canvas.pixels};
    struct buffer *output = job.kind == JOB_INFLATE ? job.inflate.output : &lent;
    if (job.kind != JOB_INFLATE) {
        fast_output.data = allocate(session, canvas_size(&job), 1);
        if (!lent.data)
            lent.data = scratch.data = allocate(session, canvas_size(&job), 1);
    }

    enum outcome outcome = OUTCOME_LIMIT;
    if (!halted(session)) {
        const struct answer decoded = try_fast(session, &job, &fast_output);
        const struct answer checked =
            job.kind == JOB_INFLATE ? decoded : try_fast(session, &job, &(struct buffer){0});
        const struct answer reference = run_into(session, &reference_engine, &job, output);
        if (check_agreement(session, &job, &reference, &decoded))
            check_agreement(session, &job, &reference, &checked);
        *facts = reference.facts;
        outcome = reference.outcome;
    }
    release(session, fast_output.data);
    release(session, scratch.data);
    return outcome;
}

const struct engine comparing_engine = {
    .crc = reference_crc,
    .run = run_both,
    .locate = reference_locate,
};
