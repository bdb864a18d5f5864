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

/* How to read an answer's bytes. Zero it for inflated data. */
struct pixel_layout {
    uint32_t width;
    unsigned depth;
};

const char *outcome_name(enum outcome outcome);

/* False if the answers break the engines' invariant; then `difference` words the first breach. */
bool answers_agree(const struct answer *reference, const struct answer *fast,
                   struct pixel_layout layout, char difference[MESSAGE_SIZE]);

#endif
