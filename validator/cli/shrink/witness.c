#include "shrink/witness.h"

#include <inttypes.h>

#include "corpus/shrink/anatomy/tracing.h"
#include "corpus/shrink/shrink.h"
#include "platform/clock.h"
#include "platform/signals.h"
#include "platform/terminal.h"

struct examiner {
    const struct witness_goal *goal;
    struct subject original;
    struct trial first_trial;
    uint64_t most_frames, max_pixels;
    struct witness *witness;
    double start, last_shown;
    bool shows_progress;
    bool is_held;
    struct problem *problem;
};

/* Else a fault that the shrinker makes could take the place of the one that was sought. */
static bool has_no_new_finding(const struct examiner *examiner, const struct subject *subject)
{
    for (size_t i = 0; i < subject->report->finding_count; i++)
        if (!report_has_rule(examiner->original.report,
                             pixvet_report_finding(subject->report, i)->rule))
            return false;
    return subject->verdict == examiner->original.verdict;
}

static bool passes_test(struct examiner *examiner, struct byte_run file, struct ending *ending)
{
    struct workspace workspace;
    examiner->is_held = workspace_open(&workspace, examiner->original.name,
                                       examiner->original.format, file, examiner->problem) &&
                        run_decoder(examiner->goal->test, &workspace, 0, ending, examiner->problem);
    workspace_close(&workspace);
    return examiner->is_held && !ending->timed_out && !ending->signal && ending->status == 0;
}

static bool fails_alike(struct examiner *examiner, struct subject *subject, struct trial *trial)
{
    examiner->is_held = run_trial(examiner->goal->decoder, subject, examiner->most_frames, trial,
                                  examiner->problem);
    return examiner->is_held && trial->score == examiner->first_trial.score &&
           !strcmp(trial->signature.text, examiner->first_trial.signature.text);
}

static bool has_property(struct examiner *examiner, struct byte_run file, struct trial *trial)
{
    const struct witness_goal *goal = examiner->goal;
    if (goal->test)
        return passes_test(examiner, file, &(struct ending){0});
    struct subject subject;
    subject_open(&subject, examiner->original.name, file, examiner->max_pixels);
    const bool has = has_no_new_finding(examiner, &subject) &&
                     (goal->rule ? report_has_rule(subject.report, goal->rule)
                                 : fails_alike(examiner, &subject, trial));
    subject_close(&subject);
    return has;
}

static enum shrink_answer examine(void *user, struct byte_run candidate)
{
    struct examiner *examiner = user;
    struct witness *witness = examiner->witness;
    const double now = clock_seconds(), limit = examiner->goal->seconds;
    witness->is_cut_short = was_interrupted() || (limit > 0 && now - examiner->start > limit);
    if (witness->is_cut_short)
        return SHRINK_STOP;
    if (examiner->shows_progress && now - examiner->last_shown > 0.1) {
        fprintf(stderr, "\rshrinking: %zu bytes after %" PRIu64 " tries\033[K", witness->file.size,
                witness->tries);
        fflush(stderr);
        examiner->last_shown = now;
    }
    struct trial trial = {0};
    witness->tries++;
    const bool kept = has_property(examiner, candidate, &trial);
    if (kept && candidate.size <= witness->file.size) {
        witness->file.size = candidate.size;
        witness->trial = trial;
    }
    return !examiner->is_held ? SHRINK_STOP : kept ? SHRINK_KEPT : SHRINK_LOST;
}

static bool check_original(struct examiner *examiner)
{
    const struct witness_goal *goal = examiner->goal;
    struct problem *problem = examiner->problem;
    struct trial *trial = &examiner->first_trial;
    if (goal->rule)
        return report_has_rule(examiner->original.report, goal->rule) ||
               fail(problem, "it has no finding of %s", goal->rule->id);
    if (goal->test) {
        struct ending ending = {0};
        if (passes_test(examiner, examiner->original.file, &ending) || !examiner->is_held)
            return examiner->is_held;
        return ending.timed_out
                   ? fail(problem, "the test did not end within %g s", goal->test->timeout)
                   : fail(problem, "the test does not exit with status 0 for it");
    }
    /* If some of the frames show the failure, only those need be asked for. */
    examiner->most_frames = WITNESS_MOST_FRAMES;
    examiner->is_held =
        run_trial(goal->decoder, &examiner->original, WITNESS_MOST_FRAMES, trial, problem);
    if (examiner->is_held && !score_is_failure(trial->score) &&
        examiner->original.report->frame_count > WITNESS_MOST_FRAMES) {
        examiner->most_frames = 0;
        examiner->is_held = run_trial(goal->decoder, &examiner->original, 0, trial, problem);
    }
    if (!examiner->is_held || score_is_failure(trial->score))
        return examiner->is_held;
    if (trial->score == SCORE_PASSED)
        return fail(problem, "the decoder does not fail on it");
    return fail(problem, "the decoder does not fail on it: %s%s", trial->detail.text,
                trial->score == SCORE_LENIENT ? ", as it may without --must-refuse or --strict"
                                              : "");
}

enum witness_status find_witness(struct pool *pool, const struct witness_goal *goal,
                                 const char *name, struct byte_run original,
                                 struct witness *witness, struct problem *problem)
{
    struct examiner examiner = {goal,
                                .witness = witness,
                                .start = clock_seconds(),
                                .shows_progress = is_capable_terminal(stderr),
                                .is_held = true,
                                .problem = problem};
    *witness = (struct witness){.file = original};
    subject_open(&examiner.original, name, original, 0);
    /* A changed size field must not make the decoder take on a huge image. */
    const struct pixvet_report *report = examiner.original.report;
    const bool is_modest =
        report->complete && report->width < 1 << 24 && report->height < 1 << 24 &&
        report->width * report->height * (int64_t)(report->frame_count % (1 << 15) + 1) <=
            ANATOMY_MAX_PIXELS;
    examiner.max_pixels = is_modest && !goal->rule ? ANATOMY_MAX_PIXELS : 0;

    const bool is_shown = check_original(&examiner);
    witness->trial = examiner.first_trial;
    if (is_shown)
        witness->file = shrink_file(pool, original, examine, &examiner);
    if (examiner.shows_progress)
        fputs("\r\033[K", stderr);
    subject_close(&examiner.original);
    witness->is_cut_short |= was_interrupted();
    if (is_shown && (examiner.is_held || was_interrupted()))
        return WITNESS_FOUND;
    return examiner.is_held ? WITNESS_NOT_SHOWN : WITNESS_TROUBLE;
}
