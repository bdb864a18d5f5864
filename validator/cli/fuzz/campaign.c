#include "fuzz/campaign.h"

#include <inttypes.h>
#include <stdlib.h>

#include "common/pipeline.h"
#include "platform/clock.h"
#include "platform/signals.h"
#include "platform/terminal.h"
#include "shrink/witness.h"

enum {
    MOST_KEPT_OF_AN_OUTCOME = 20000,
    MOST_KEPT = 200000,
    /* A mutant that claims more pixels is not run: the decoder would only run out of memory. */
    MOST_MUTANT_PIXELS = 1 << 22,
    /* If none of so many files could be made, none ever will be. */
    HOPELESS = 3,
};

/* Seconds between lines of progress, where they cannot be overwritten. */
static const double LOG_INTERVAL = 10;

struct runner {
    struct campaign *campaign;
    uint64_t next, unmade;
    double start, last_shown;
    bool on_terminal;
    bool ok;
    struct problem *problem;
};

struct file_job {
    struct attempt attempt;
    bool is_made, is_held;
    struct problem problem;
};

uint64_t campaign_failures(const struct campaign *campaign)
{
    uint64_t count = 0;
    for (enum score score = 0; score < SCORE_COUNT; score++)
        count += score_is_failure(score) ? campaign->scores[score] : 0;
    return count;
}

bool is_same_kind(const struct attempt *a, const struct attempt *b)
{
    return a->score == b->score && a->verdict == b->verdict && !strcmp(a->signature, b->signature);
}

static void *take_file(void *user)
{
    struct runner *runner = user;
    const struct campaign *campaign = runner->campaign;
    if (was_interrupted() || (campaign->most_files && runner->next == campaign->most_files) ||
        (runner->next > 0 && campaign->seconds > 0 &&
         clock_seconds() - runner->start >= campaign->seconds))
        return NULL;
    struct file_job *job = heap_array(1, sizeof *job);
    job->attempt = (struct attempt){runner->next++, .score = SCORE_SKIPPED};
    job->is_held = true;
    return job;
}

/* A mutant with a warning is legal but odd. To refuse it or read it otherwise is no clear mistake.
 */
static bool is_excused(const struct series_file *file, const struct subject *subject,
                       enum score score)
{
    return file->is_mutant && subject->report->finding_count > 0 &&
           (score == SCORE_REFUSED || score == SCORE_WRONG_PIXELS);
}

static size_t try_file(void *user, void *item)
{
    const struct fuzz_series *series = &((const struct runner *)user)->campaign->series;
    struct file_job *job = item;
    struct pool pool = {0};
    const struct series_file file = series_file(&pool, series, job->attempt.index);
    job->is_made = file.bytes.bytes;
    if (job->is_made) {
        struct subject subject;
        struct trial trial;
        subject_open(&subject, file.name, file.bytes, file.is_mutant ? MOST_MUTANT_PIXELS : 0);
        job->is_held =
            run_trial(series->decoder, &subject, WITNESS_MOST_FRAMES, &trial, &job->problem);
        job->attempt.size = file.bytes.size;
        job->attempt.verdict = subject.verdict;
        job->attempt.score = is_excused(&file, &subject, trial.score) ? SCORE_SKIPPED : trial.score;
        if (job->attempt.score != SCORE_SKIPPED) {
            job->attempt.features = heap_string(subject_features(&subject));
            job->attempt.signature =
                heap_string(score_is_failure(trial.score) ? trial.signature.text : "");
        }
        subject_close(&subject);
    }
    pool_release(&pool);
    return 0;
}

static bool is_worth_keeping(const struct campaign *campaign, const struct attempt *attempt)
{
    if (attempt->score == SCORE_SKIPPED || campaign->attempt_count == MOST_KEPT)
        return false;
    if (campaign->scores[attempt->score] < MOST_KEPT_OF_AN_OUTCOME)
        return true;
    for (size_t i = 0; i < campaign->attempt_count; i++)
        if (is_same_kind(&campaign->attempts[i], attempt))
            return false;
    return true;
}

static void note_attempt(struct campaign *campaign, const struct attempt *attempt)
{
    if (is_worth_keeping(campaign, attempt)) {
        campaign->attempts = heap_reserve(campaign->attempts, &campaign->capacity,
                                          campaign->attempt_count + 1, sizeof *attempt);
        campaign->attempts[campaign->attempt_count++] = *attempt;
    } else {
        free(attempt->features);
        free(attempt->signature);
    }
    campaign->scores[attempt->score]++;
    if (attempt->score != SCORE_SKIPPED)
        ++*(attempt->verdict == PIXVET_VALID ? &campaign->valid_files : &campaign->invalid_files);
}

static void show_progress(struct runner *runner)
{
    const struct campaign *campaign = runner->campaign;
    const double now = clock_seconds();
    if (now - runner->last_shown < (runner->on_terminal ? 0.2 : LOG_INTERVAL))
        return;
    runner->last_shown = now;
    fprintf(stderr, "%s%.0f s: %" PRIu64 " files, %" PRIu64 " failed%s",
            runner->on_terminal ? "\r" : "", now - runner->start,
            campaign->valid_files + campaign->invalid_files, campaign_failures(campaign),
            runner->on_terminal ? "\033[K" : "\n");
    fflush(stderr);
}

static bool deliver_file(void *user, void *item)
{
    struct runner *runner = user;
    struct campaign *campaign = runner->campaign;
    struct file_job *job = item;
    if (!job->is_held && runner->ok && !was_interrupted()) {
        *runner->problem = job->problem;
        runner->ok = false;
    }
    job->attempt.score = job->is_held ? job->attempt.score : SCORE_SKIPPED;
    runner->unmade += !job->is_made;
    const bool is_hopeless = runner->unmade == HOPELESS && job->attempt.index + 1 == HOPELESS;
    note_attempt(campaign, &job->attempt);
    free(job);
    show_progress(runner);
    return runner->ok && !is_hopeless &&
           !(campaign->stops_at_failure && campaign_failures(campaign));
}

bool run_campaign(struct campaign *campaign, struct problem *problem)
{
    struct runner runner = {campaign, .on_terminal = is_capable_terminal(stderr), .ok = true,
                            .problem = problem};
    runner.start = runner.last_shown = clock_seconds();
    run_pipeline(
        &(struct stages){
            .take = take_file, .work = try_file, .deliver = deliver_file, .user = &runner},
        campaign->jobs);
    campaign->elapsed = clock_seconds() - runner.start;
    if (runner.on_terminal)
        fputs("\r\033[K", stderr);
    return runner.ok &&
           (campaign->attempt_count > 0 || was_interrupted() ||
            fail(problem,
                 "no file fits these options, or none that this decoder can be judged on"));
}

void campaign_free(struct campaign *campaign)
{
    for (size_t i = 0; i < campaign->attempt_count; i++) {
        free(campaign->attempts[i].features);
        free(campaign->attempts[i].signature);
    }
    free(campaign->attempts);
}
