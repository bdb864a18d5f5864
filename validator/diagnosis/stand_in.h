/*
 * Damage to a whole file, or a file that never was an image. All that the walk then finds is an
 * echo, so one finding that names the cause stands in for it.
 */
#ifndef DIAGNOSIS_STAND_IN_H
#define DIAGNOSIS_STAND_IN_H

#include "core/bytes.h"
#include "core/findings.h"

struct stand_in {
    bool found;
    /* The signs could be chance, so they count only if the walk also lost the file's meaning. */
    bool needs_proof;
    enum rule rule;
    enum pixvet_format format;
    struct position at;
    char message[MESSAGE_SIZE];
    const char *kind, *help; /* of the cause */
};

/* The kind and the help are those of the rule. */
PRINTF_LIKE(4, 5)
struct stand_in make_stand_in(enum rule rule, enum pixvet_format format, uint64_t offset,
                              const char *wording, ...);

#endif
