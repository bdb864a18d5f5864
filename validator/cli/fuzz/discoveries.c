/*
 * Failures are of one kind if they have the same outcome and message. Wrong pixels come with no
 * message, so within a kind they are told apart by the features that they share, and those whose
 * shrunk files turn out alike are joined again.
 */
#include "fuzz/discoveries.h"

#include <inttypes.h>
#include <stdlib.h>

#include "platform/signals.h"
#include "reports/wording.h"
#include "shrink/witness.h"
#include "suite/files.h"
#include "suite/patterns.h"

enum {
    MOST_DISCOVERIES = 30,
    STARTS = 3, /* A file that stays large is tried again from so many others. */
    SMALL_ENOUGH = 256,
};

/* The failures of one kind, among the files that did not fail so. */
struct kind {
    const struct attempt *first;
    struct observation *observations;
    const struct attempt **attempts; /* Of each observation. */
    size_t count;
    struct failure_pattern patterns[MOST_PATTERNS];
    size_t pattern_count;
    struct pool pool;
    /* What the files that were written for it show. */
    struct diagnosis {
        const char *features;
        struct failure_pattern pattern; /* It may have no features. */
    } written[MOST_PATTERNS + 1];
    size_t written_count;
};

struct shrunk {
    const struct attempt *origin;
    struct witness witness;
    const char *name;
    bool is_repeatable;
};

static void gather_kind(struct kind *kind, const struct campaign *campaign)
{
    kind->observations =
        pool_take(&kind->pool, campaign->attempt_count, sizeof *kind->observations);
    kind->attempts =
        pool_take(&kind->pool, campaign->attempt_count, sizeof(const struct attempt *));
    for (const struct attempt *each = campaign->attempts;
         each < campaign->attempts + campaign->attempt_count; each++) {
        const bool failed = is_same_kind(each, kind->first);
        if (failed || (each->verdict == kind->first->verdict &&
                       score_counts_against(each->score, kind->first->score))) {
            kind->observations[kind->count] = (struct observation){each->features, failed, 0};
            kind->attempts[kind->count++] = each;
        }
    }
    kind->pattern_count = find_patterns(kind->observations, kind->count, NULL, kind->patterns);
}

static bool is_smaller(const struct attempt *a, const struct attempt *b)
{
    return a->size != b->size ? a->size < b->size : a->index < b->index;
}

/* The smallest failure of a pattern that is larger than `after`, which may be NULL. */
static const struct attempt *next_smallest(const struct kind *kind, size_t pattern,
                                           const struct attempt *after)
{
    const struct attempt *best = NULL;
    for (size_t i = 0; i < kind->count; i++)
        if (kind->observations[i].failed && kind->observations[i].pattern == pattern &&
            (!after || is_smaller(after, kind->attempts[i])) &&
            (!best || is_smaller(kind->attempts[i], best)))
            best = kind->attempts[i];
    return best;
}

/* best->origin stays NULL if the pattern has no failure. */
static bool shrink_pattern(const struct discoveries *discoveries, const struct campaign *campaign,
                           struct kind *kind, size_t pattern, struct shrunk *best,
                           struct problem *problem)
{
    const struct witness_goal goal = {.decoder = campaign->series.decoder,
                                      .seconds = discoveries->seconds};
    const struct attempt *origin = NULL;
    for (int start = 0; start < STARTS && (origin = next_smallest(kind, pattern, origin));
         start++) {
        const struct series_file file = series_file(&kind->pool, &campaign->series, origin->index);
        struct shrunk shrunk = {origin, .name = file.name};
        const enum witness_status status =
            find_witness(&kind->pool, &goal, file.name, file.bytes, &shrunk.witness, problem);
        if (status == WITNESS_TROUBLE && !was_interrupted())
            return false;
        shrunk.is_repeatable = status == WITNESS_FOUND;
        if (!best->origin ||
            (shrunk.is_repeatable &&
             (!best->is_repeatable || shrunk.witness.file.size < best->witness.file.size)))
            *best = shrunk;
        if (shrunk.witness.is_cut_short ||
            (best->is_repeatable && best->witness.file.size <= SMALL_ENOUGH))
            break;
    }
    return true;
}

/* A feature that the shrunk file does without is not the cause, however well it fits the counts. */
static struct diagnosis diagnose(struct kind *kind, const char *features)
{
    struct observation *observations = pool_take(&kind->pool, kind->count, sizeof *observations);
    memcpy(observations, kind->observations, kind->count * sizeof *observations);
    struct failure_pattern patterns[MOST_PATTERNS];
    struct diagnosis diagnosis = {.features = pool_printf(&kind->pool, "%s", features)};
    if (find_patterns(observations, kind->count, features, patterns))
        diagnosis.pattern = patterns[0];
    return diagnosis;
}

static bool is_written(const struct kind *kind, const char *features)
{
    for (const struct diagnosis *each = kind->written; each < kind->written + kind->written_count;
         each++)
        if (!strcmp(each->features, features) ||
            (each->pattern.feature_count && matches_pattern(features, &each->pattern)))
            return true;
    return false;
}

/* Of a series such as "height-over-8 height-over-16", only the last says anything. */
static void write_features(struct sink *out, const char *features)
{
    for (const char *name = features; *(name += strspn(name, " "));) {
        const size_t length = strcspn(name, " ");
        const char *over = strstr(name, "-over-"),
                   *next = name + length + strspn(name + length, " ");
        const bool is_bound = over && over < name + length;
        if (!is_bound || (strncmp(name, next, (size_t)(over - name) + strlen("-over-")) != 0 &&
                          strncmp(name, "bytes", 5) != 0))
            sink_printf(out, " %.*s", (int)length, name);
        name = next;
    }
}

/* ---- Telling the user ---- */

static void write_line(struct sink *out, const char *label, char *text)
{
    sink_printf(out, "  %s", label);
    escape_plain(out, text);
    sink_char(out, '\n');
    free(text);
}

static char *decoder_call(const struct decoder *decoder, const char *path, uint64_t frame)
{
    struct strings words = fill_command_line(&decoder->command, path, "out.pam", frame);
    char *line = heap_string("");
    for (size_t i = 0; words.items[i]; i++) {
        char *word = shell_quoted(words.items[i]),
             *longer = heap_format("%s%s%s", line, i ? " " : "", word);
        free(word);
        free(line);
        line = longer;
    }
    strings_free(&words);
    return line;
}

static char *suite_call(const struct decoder *decoder, const char *directory, const char *file)
{
    char *quoted = shell_quoted(directory), *options = decoder_as_options(decoder);
    char *line = heap_format("pixvet suite --corpus %s --case %s %s", quoted, file, options);
    free(quoted);
    free(options);
    return line;
}

static void describe(struct sink *out, const char *path, const struct shrunk *shrunk,
                     struct subject *subject, const struct failure_pattern *pattern)
{
    escape_plain(out, path);
    sink_printf(out, ": %s: ", score_name(shrunk->origin->score));
    escape_plain(out, shrunk->is_repeatable ? shrunk->witness.trial.detail.text
                      : was_interrupted()   ? "it was not shrunk"
                                            : "it failed once, and not when it was tried again");
    char *shape = subject_shape(subject);
    sink_printf(out, "\n  %s; %s; %zu bytes, from %zu\n", shape,
                pixvet_verdict_name(subject->verdict), subject->file.size, shrunk->origin->size);
    free(shape);
    sink_text(out, "  it has:");
    write_features(out, subject_features(subject));
    sink_char(out, '\n');
    const struct pixvet_finding *error = first_error(subject->report);
    const char *cause = error                    ? error->rule->id
                        : pattern->feature_count ? pattern->features[0]
                                                 : NULL;
    if (pattern->feature_count) {
        sink_text(out, "  ");
        write_pattern(out, pattern);
        sink_char(out, '\n');
    }
    if (cause) {
        sink_text(out, "  see ");
        write_clause(out, escape_plain, feature_clause(cause, subject->format));
        sink_char(out, '\n');
    }
}

static bool publish(struct discoveries *discoveries, const struct decoder *decoder,
                    const struct shrunk *shrunk, struct subject *subject,
                    const struct failure_pattern *pattern, struct problem *problem)
{
    char *file = heap_format("%02zu-%s%s", ++discoveries->count, score_name(shrunk->origin->score),
                             strrchr(shrunk->name, '.'));
    char *path = heap_format("%s/%s", discoveries->directory, file);
    const bool ok = create_file(path, subject->file.bytes, subject->file.size, problem);
    if (ok) {
        describe(discoveries->out, path, shrunk, subject, pattern);
        write_line(discoveries->out,
                   "run:    ", decoder_call(decoder, path, shrunk->witness.trial.frame));
        write_line(discoveries->out, "repeat: ", suite_call(decoder, discoveries->directory, file));
        sink_char(discoveries->out, '\n');
    }
    free(file);
    free(path);
    return ok;
}

/* ---- All kinds ---- */

static bool discover_kind(struct discoveries *discoveries, const struct campaign *campaign,
                          struct kind *kind, struct problem *problem)
{
    /* A message or a rule names one mistake well enough. */
    const bool has_signature = *kind->first->signature && kind->first->score != SCORE_REFUSED;
    bool ok = true;
    for (size_t turn = 1; ok && turn <= (has_signature ? 1 : kind->pattern_count + 1); turn++) {
        const size_t pattern = turn % (kind->pattern_count + 1);
        struct shrunk shrunk = {0};
        if (discoveries->count == MOST_DISCOVERIES) {
            discoveries->left_over += next_smallest(kind, pattern, NULL) != NULL;
            continue;
        }
        ok = shrink_pattern(discoveries, campaign, kind, pattern, &shrunk, problem);
        if (!ok || !shrunk.origin)
            continue;
        /* On a busy machine any run can be late once. */
        if (!shrunk.is_repeatable && shrunk.origin->score == SCORE_HANG && !was_interrupted()) {
            inform("the decoder ran past the timeout, but not when it was tried again");
            continue;
        }
        struct subject subject;
        subject_open(&subject, shrunk.name, shrunk.witness.file, 0);
        if (!is_written(kind, subject_features(&subject))) {
            struct diagnosis *diagnosis = &kind->written[kind->written_count++];
            *diagnosis = diagnose(kind, subject_features(&subject));
            ok = publish(discoveries, campaign->series.decoder, &shrunk, &subject,
                         &diagnosis->pattern, problem);
        }
        subject_close(&subject);
    }
    return ok;
}

bool make_discoveries(struct discoveries *discoveries, const struct campaign *campaign,
                      struct problem *problem)
{
    /* The gravest come first. */
    static const enum score order[] = {SCORE_CRASH, SCORE_HANG, SCORE_WRONG_PIXELS, SCORE_REFUSED,
                                       SCORE_ACCEPTED};
    bool *is_done = heap_array(campaign->attempt_count + 1, sizeof *is_done), ok = true;
    for (size_t turn = 0; turn < COUNT_OF(order); turn++) {
        for (size_t i = 0; ok && i < campaign->attempt_count; i++) {
            if (is_done[i] || campaign->attempts[i].score != order[turn])
                continue;
            struct kind kind = {.first = &campaign->attempts[i]};
            for (size_t other = i; other < campaign->attempt_count; other++)
                is_done[other] |= is_same_kind(&campaign->attempts[other], kind.first);
            if (discoveries->count == MOST_DISCOVERIES) {
                discoveries->left_over++;
                continue;
            }
            gather_kind(&kind, campaign);
            ok = discover_kind(discoveries, campaign, &kind, problem);
            pool_release(&kind.pool);
        }
    }
    free(is_done);
    return ok;
}
