/* What the container walk asks of an engine. */
#ifndef CORE_ENGINE_H
#define CORE_ENGINE_H

#include "core/job.h"

/* The engines must give the same outcome for a stream, unless one of them says OUTCOME_LIMIT. */
enum outcome {
    OUTCOME_CLEAN,     /* the reference has no finding */
    OUTCOME_IRREGULAR, /* it has some, and the pixels (or inflated bytes) survive all of them */
    OUTCOME_FAILED,    /* they do not survive */
    OUTCOME_LIMIT,     /* a limit was reached, or the session halted */
};

static inline bool pixels_survive(enum outcome outcome)
{
    return outcome == OUTCOME_CLEAN || outcome == OUTCOME_IRREGULAR;
}

/*
 * Where the findings of an irregular stream can be, so that the reference need not read it all to
 * word them. The body is all but the zlib trailer, or all up to VP8L's last pixel.
 */
struct outline {
    uint64_t body_bits;       /* 0 if there is no outline */
    uint64_t irregular_bytes; /* the body's findings lie within so many; 0 if it has none */
    uint32_t adler32;         /* of the inflated bytes */
};

/* Zeroed by the caller. A fact is set only if the job wants it, and holds if the pixels survive. */
struct facts {
    bool any_transparency;  /* VP8L: some alpha is not 255 */
    bool indices_used[256]; /* indexed PNG: the indices that pixels have, in range or not */
    struct outline outline; /* from the fast engine alone, for PNG, VP8L and coded ALPH */
};

struct engine {
    /* PNG 5.5. Start with 0, and pass each result back in for the next bytes. */
    uint32_t (*crc)(uint32_t crc, const uint8_t *bytes, size_t count);
    enum outcome (*run)(struct session *session, const struct job *job, struct facts *facts);
    /*
     * The deflate symbol that produced an inflated byte, for placing a finding. It inflates again,
     * so ask only a few times a chunk. NULL in the bare fast engine, which places nothing.
     */
    struct position (*locate)(struct session *session, const struct job *job, uint64_t index);
};

#endif
