#include "suite/scoring.h"

#include <stdlib.h>

#include "common/paths.h"
#include "common/pipeline.h"
#include "platform/signals.h"
#include "platform/terminal.h"
#include "suite/patterns.h"
#include "suite/trial.h"

struct scorer {
    struct scoring *scoring;
    const struct decoder *decoder;
    const struct corpus *corpus;
    size_t folder, next; /* Of the case to take. */
    bool shows_progress;
    bool ok;
    struct problem *problem;
};

struct case_job {
    const struct case_folder *folder;
    const struct listed_case *test;
    bool is_held;
    struct problem problem;
    struct scored_case scored;
    struct strings texts;
};

static const char *keep(struct case_job *job, char *text)
{
    strings_add(&job->texts, text);
    return text;
}

/* ---- Running the cases ---- */

static void *take_job(void *user)
{
    struct scorer *scorer = user;
    for (; scorer->folder < scorer->corpus->folder_count; scorer->folder++, scorer->next = 0) {
        const struct case_folder *folder = &scorer->corpus->folders[scorer->folder];
        if (scorer->next < folder->manifest.count) {
            struct case_job *job = heap_array(1, sizeof *job);
            job->folder = folder;
            job->test = &folder->manifest.cases[scorer->next++];
            return job;
        }
    }
    return NULL;
}

/* With a manifest the corpus says what is right, and without one the reference does. */
static void settle_case(struct case_job *job, struct subject *subject)
{
    const struct listed_case *test = job->test;
    const struct pixvet_finding *error = first_error(subject->report);
    if (test->line) {
        subject->format = test->format;
        subject->verdict = test->verdict;
        subject->refuse = test->refuse;
        subject->stated_pixels = test->pixels;
        subject->stated_frames = test->frames;
        job->scored.description = test->description;
        job->scored.written_for = test->clause;
    } else {
        job->scored.description =
            error ? error->rule->summary : "The reference finds no error in it";
        job->scored.written_for =
            error && error->rule->clause ? error->rule->clause : general_clause(subject->format);
    }
    job->scored.clause = job->scored.written_for;
    job->scored.verdict = subject->verdict;
    job->scored.format = subject->format;
}

static size_t run_job(void *user, void *item)
{
    const struct scorer *scorer = user;
    struct case_job *job = item;
    job->scored.name = keep(job, case_name(job->folder->name, job->test->file));
    size_t size;
    char *bytes = read_case(scorer->corpus, job->folder, job->test, &size, &job->problem);
    if (!bytes)
        return 0;
    struct subject subject;
    struct trial trial;
    subject_open(&subject, last_name(job->test->file),
                 (struct byte_run){(const uint8_t *)bytes, size}, 0);
    settle_case(job, &subject);
    job->is_held = run_trial(scorer->decoder, &subject, 0, &trial, &job->problem);
    job->scored.score = trial.score;
    job->scored.detail =
        trial.score == SCORE_PASSED ? NULL : keep(job, heap_string(trial.detail.text));
    job->scored.features = keep(job, heap_string(subject_features(&subject)));
    job->scored.image = keep(job, subject_shape(&subject));
    subject_close(&subject);
    free(bytes);
    return 0;
}

static bool deliver_job(void *user, void *item)
{
    struct scorer *scorer = user;
    struct case_job *job = item;
    struct scorecard *card = &scorer->scoring->card;
    if (scorer->ok && !job->is_held) {
        *scorer->problem = job->problem;
        scorer->ok = fail_within(scorer->problem, "%s", job->scored.name);
    }
    card->cases[card->count++] = job->scored;
    for (size_t i = 0; i < job->texts.count; i++)
        strings_add(&scorer->scoring->storage, job->texts.items[i]);
    free(job->texts.items);
    free(job);
    if (scorer->shows_progress) {
        fprintf(stderr, "\rcase %zu of %zu", card->count, scorer->corpus->case_count);
        fflush(stderr);
    }
    return scorer->ok;
}

/* ---- Explaining the failures ---- */

/* Compares the failures of one kind with the cases of the same verdict that did not fail so. */
static void explain(struct scorecard *card, enum score score, enum pixvet_verdict verdict)
{
    struct observation *observations = heap_array(card->count, sizeof *observations);
    size_t *cases = heap_array(card->count, sizeof *cases), count = 0, failures = 0;
    for (size_t i = 0; i < card->count; i++) {
        const struct scored_case *scored = &card->cases[i];
        if (scored->verdict == verdict &&
            (scored->score == score || score_counts_against(scored->score, score))) {
            observations[count] = (struct observation){scored->features, scored->score == score, 0};
            failures += observations[count].failed;
            cases[count++] = i;
        }
    }
    struct failure_pattern *patterns = card->patterns + card->pattern_count;
    const size_t found = failures ? find_patterns(observations, count, NULL, patterns) : 0;
    for (size_t i = 0; i < found; i++) {
        patterns[i].score = score;
        patterns[i].verdict = verdict;
    }
    for (size_t i = 0; i < count; i++) {
        struct scored_case *scored = &card->cases[cases[i]];
        if (!observations[i].pattern)
            continue;
        scored->pattern = &patterns[observations[i].pattern - 1];
        /* To accept a file is to overlook the clause that it breaks, whatever else it uses. */
        if (score != SCORE_ACCEPTED)
            scored->clause = feature_clause(scored->pattern->features[0], scored->format);
    }
    card->pattern_count += found;
    free(observations);
    free(cases);
}

bool score_corpus(struct scoring *scoring, const struct decoder *decoder,
                  const struct corpus *corpus, size_t jobs, struct problem *problem)
{
    struct scorecard *card = &scoring->card;
    *scoring = (struct scoring){
        .card = {
            .command = decoder->text,
            .compares_pixels = decoder_gives_pixels(decoder),
            .cases = heap_array(corpus->case_count, sizeof *card->cases),
            .patterns = heap_array((size_t)2 * SCORE_COUNT * MOST_PATTERNS, sizeof *card->patterns),
        }};
    struct scorer scorer = {scoring,    decoder,
                            corpus,     .shows_progress = is_capable_terminal(stderr),
                            .ok = true, .problem = problem};
    hold_interrupts();
    run_pipeline(
        &(struct stages){
            .take = take_job, .work = run_job, .deliver = deliver_job, .user = &scorer},
        jobs);
    if (scorer.shows_progress)
        fputs("\r\033[K", stderr);
    fflush(stderr);
    release_interrupts();
    for (enum score score = 0; scorer.ok && score < SCORE_COUNT; score++) {
        if (score_is_failure(score)) {
            explain(card, score, PIXVET_VALID);
            explain(card, score, PIXVET_INVALID);
        }
    }
    return scorer.ok;
}

void scoring_free(struct scoring *scoring)
{
    free(scoring->card.cases);
    free(scoring->card.patterns);
    strings_free(&scoring->storage);
}
