/* Running one job on both engines, and telling where their answers part. */
#ifndef API_COMPARISON_H
#define API_COMPARISON_H

#include "core/engine.h"

/* What one engine made of one stream. */
struct answer {
    enum outcome outcome;
    struct facts facts;
    struct usage usage;   /* the session's accounts after the run */
    const uint8_t *bytes; /* the pixels or the inflated data; NULL when only checking */
    size_t size;
};

/* A job that only checks has no depth. This gives it the one that keeps every bit. */
struct job at_full_depth(const struct job *job);

/*
 * Runs the job on one engine, into `output` in place of the job's own. For an image, output->data
 * is the canvas, or NULL to check only. For inflating, it is the buffer that grows.
 */
struct answer run_into(struct session *session, const struct engine *engine, const struct job *job,
                       struct buffer *output);

const char *outcome_name(enum outcome outcome);

/* False if the answers break the engines' invariant; then `difference` words the first breach. */
bool answers_agree(const struct job *job, const struct answer *reference, const struct answer *fast,
                   char difference[MESSAGE_SIZE]);

#endif
