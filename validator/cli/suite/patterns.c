/*
 * A pattern is up to three features that occur together. Its worth is the log-likelihood that it
 * gains over one failure rate for all files, less a price for each feature, which is about what the
 * best of a hundred features would gain by chance.
 */
#include "suite/patterns.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/heap.h"
#include "corpus/shrink/anatomy/file_features.h"

#define FEATURE_PRICE 4.6
#define RANK_DISCOUNT 0.2 /* So that the more telling of two equal features wins. */

enum {
    BEAM = 48, /* So many of the best patterns of one length are tried with a further feature. */
    MOST_FEATURES = 1024,
};

/* Sets of observations have a bit for each. */
struct feature {
    char name[PATTERN_NAME_SIZE];
    uint64_t *users;
    unsigned rank;
};

struct evidence {
    size_t words;
    const char *allowed;
    struct feature *features; /* Those that some failure has. */
    size_t feature_count;
    uint64_t *unexplained, *passed;
    size_t unexplained_count, pass_count;
};

struct candidate {
    size_t features[MOST_PATTERN_FEATURES], length;
    size_t failures, passes;
    double worth;
};

static size_t count_bits(uint64_t word)
{
    word -= word >> 1 & UINT64_C(0x5555555555555555);
    word = (word & UINT64_C(0x3333333333333333)) + (word >> 2 & UINT64_C(0x3333333333333333));
    return (size_t)(((word + (word >> 4)) & UINT64_C(0x0f0f0f0f0f0f0f0f)) *
                        UINT64_C(0x0101010101010101) >>
                    56);
}

static void include(uint64_t *set, size_t index)
{
    set[index / 64] |= UINT64_C(1) << index % 64;
}

/* ---- The table ---- */

static int compare_features(const void *a, const void *b)
{
    return strcmp(((const struct feature *)a)->name, ((const struct feature *)b)->name);
}

/* Notes an observation's features. Only a failure brings new ones. */
static void note_features(struct evidence *evidence, const struct observation *observation,
                          size_t index)
{
    for (const char *next = observation->features; *(next += strspn(next, " "));
         next += strcspn(next, " ")) {
        struct feature key;
        snprintf(key.name, sizeof key.name, "%.*s", (int)strcspn(next, " "), next);
        const struct feature *known = bsearch(&key, evidence->features, evidence->feature_count,
                                              sizeof key, compare_features);
        if (known) {
            include(known->users, index);
        } else if (observation->failed && evidence->feature_count < MOST_FEATURES &&
                   (!evidence->allowed || has_feature(evidence->allowed, key.name))) {
            key.users = heap_array(evidence->words, sizeof *key.users);
            key.rank = feature_rank(key.name);
            include(key.users, index);
            evidence->features[evidence->feature_count++] = key;
            qsort(evidence->features, evidence->feature_count, sizeof key, compare_features);
        }
    }
}

static struct evidence gather(const struct observation *observations, size_t count,
                              const char *allowed)
{
    struct evidence evidence = {count / 64 + 1, allowed,
                                .features = heap_array(MOST_FEATURES, sizeof(struct feature))};
    evidence.unexplained = heap_array(evidence.words, sizeof(uint64_t));
    evidence.passed = heap_array(evidence.words, sizeof(uint64_t));
    for (int failed = 1; failed >= 0; failed--) {
        for (size_t i = 0; i < count; i++) {
            if (observations[i].failed != failed)
                continue;
            note_features(&evidence, &observations[i], i);
            include(failed ? evidence.unexplained : evidence.passed, i);
            ++*(failed ? &evidence.unexplained_count : &evidence.pass_count);
        }
    }
    return evidence;
}

/* ---- The search ---- */

static double log_likelihood(size_t failures, size_t passes)
{
    const double f = (double)failures, p = (double)passes;
    return failures && passes ? f * log(f / (f + p)) + p * log(p / (f + p)) : 0;
}

static void weigh(const struct evidence *evidence, struct candidate *candidate)
{
    size_t failures = 0, passes = 0;
    for (size_t word = 0; word < evidence->words; word++) {
        uint64_t users = UINT64_MAX;
        for (size_t i = 0; i < candidate->length; i++)
            users &= evidence->features[candidate->features[i]].users[word];
        failures += count_bits(users & evidence->unexplained[word]);
        passes += count_bits(users & evidence->passed[word]);
    }
    const size_t all_failures = evidence->unexplained_count, all_passes = evidence->pass_count;
    const bool fails_more = (uint64_t)failures * all_passes > (uint64_t)passes * all_failures;
    candidate->failures = failures;
    candidate->passes = passes;
    candidate->worth = !fails_more
                           ? -HUGE_VAL
                           : log_likelihood(failures, passes) +
                                 log_likelihood(all_failures - failures, all_passes - passes) -
                                 log_likelihood(all_failures, all_passes);
    for (size_t i = 0; i < candidate->length; i++)
        candidate->worth -=
            FEATURE_PRICE - RANK_DISCOUNT * evidence->features[candidate->features[i]].rank;
}

/* Keeps the best, in falling order. */
static void offer(struct candidate *beam, size_t *count, const struct candidate *candidate)
{
    /* Nearly every file has some feature to itself, so one failure says nothing. */
    if (candidate->failures < 2 || (*count == BEAM && candidate->worth <= beam[BEAM - 1].worth))
        return;
    size_t at = *count < BEAM ? (*count)++ : BEAM - 1;
    for (; at > 0 && beam[at - 1].worth < candidate->worth; at--)
        beam[at] = beam[at - 1];
    beam[at] = *candidate;
}

/* Its length is 0 if nothing is worth its price. */
static struct candidate best_candidate(const struct evidence *evidence)
{
    struct candidate best = {0}, shorter[BEAM] = {0}, longer[BEAM];
    size_t shorter_count = 1;
    for (size_t length = 1; length <= MOST_PATTERN_FEATURES; length++) {
        size_t longer_count = 0;
        for (size_t i = 0; i < shorter_count; i++) {
            for (size_t feature = 0; feature < evidence->feature_count; feature++) {
                struct candidate candidate = shorter[i];
                candidate.features[candidate.length++] = feature;
                weigh(evidence, &candidate);
                offer(longer, &longer_count, &candidate);
            }
        }
        if (longer_count && longer[0].worth > best.worth)
            best = longer[0];
        memcpy(shorter, longer, longer_count * sizeof *longer);
        shorter_count = longer_count;
    }
    return best;
}

/* ---- The result ---- */

static struct failure_pattern pattern_of(const struct evidence *evidence, struct candidate found)
{
    struct failure_pattern pattern = {.feature_count = found.length,
                                      .failures = found.failures,
                                      .passes = found.passes,
                                      .all_passes = evidence->pass_count};
    for (size_t i = 0; i < found.length; i++) {
        size_t top = i;
        for (size_t other = i + 1; other < found.length; other++)
            if (evidence->features[found.features[other]].rank >
                evidence->features[found.features[top]].rank)
                top = other;
        memcpy(pattern.features[i], evidence->features[found.features[top]].name,
               PATTERN_NAME_SIZE);
        found.features[top] = found.features[i];
    }
    return pattern;
}

bool matches_pattern(const char *features, const struct failure_pattern *pattern)
{
    for (size_t i = 0; i < pattern->feature_count; i++)
        if (!has_feature(features, pattern->features[i]))
            return false;
    return true;
}

size_t find_patterns(struct observation *observations, size_t count, const char *allowed,
                     struct failure_pattern *patterns)
{
    struct evidence evidence = gather(observations, count, allowed);
    const size_t all_failures = evidence.unexplained_count;
    size_t found = 0;
    for (size_t i = 0; i < count; i++)
        observations[i].pattern = 0;
    while (found < MOST_PATTERNS) {
        const struct candidate best = best_candidate(&evidence);
        if (!best.length)
            break;
        struct failure_pattern *pattern = &patterns[found++];
        *pattern = pattern_of(&evidence, best);
        pattern->all_failures = all_failures;
        for (size_t i = 0; i < count; i++) {
            if (!observations[i].failed || observations[i].pattern ||
                !matches_pattern(observations[i].features, pattern))
                continue;
            observations[i].pattern = found;
            evidence.unexplained[i / 64] &= ~(UINT64_C(1) << i % 64);
            evidence.unexplained_count--;
        }
    }
    for (size_t i = 0; i < evidence.feature_count; i++)
        free(evidence.features[i].users);
    free(evidence.features);
    free(evidence.unexplained);
    free(evidence.passed);
    return found;
}
