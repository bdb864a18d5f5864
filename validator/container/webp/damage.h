/* Telling from its bytes that a whole file was handled as text. */
#ifndef CONTAINER_WEBP_DAMAGE_H
#define CONTAINER_WEBP_DAMAGE_H

#include "core/session.h"

struct riff_damage {
    enum rule rule;
    struct position at;
    const char *message; /* NULL if there is no sign of damage */
    /* The signs could be chance, so they count only if the walk finds the file's meaning lost. */
    bool needs_proof;
};

/* For a file of at least 12 bytes that starts with "RIFF". A sound file is seldom read far. */
struct riff_damage suspect_riff_damage(struct session *session);

#endif
