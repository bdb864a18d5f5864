/* A possible cause, with the findings that it would explain. */
#ifndef DIAGNOSIS_SUSPICION_H
#define DIAGNOSIS_SUSPICION_H

#include "core/findings.h"

enum {
    NAMED_RULES_MAX = 8
};

/* Zeroed, it stands for no suspicion. */
struct suspicion {
    const char *kind;
    char message[MESSAGE_SIZE];
    const char *help;
    int64_t offset, size; /* of the damage; PIXVET_NONE if unknown */
    bool alters_pixels;   /* if the pixels decode, they are not those that were saved */

    /* Which findings follow from it. */
    bool explains_all;
    bool explains_symptoms; /* broken framing, checksums and streams, from symptoms_from on */
    uint64_t symptoms_from;
    enum rule rules[NAMED_RULES_MAX];
    unsigned rule_count;
};

/* kind and help must outlive the report. It explains nothing yet, and has no place. */
PRINTF_LIKE(3, 4)
struct suspicion suspect(const char *kind, const char *help, const char *wording, ...);

/* Each of these gives the suspicion back with something added. */
struct suspicion placed(struct suspicion suspicion, uint64_t offset, uint64_t size);
struct suspicion explaining_all(struct suspicion suspicion);
struct suspicion explaining_symptoms(struct suspicion suspicion, uint64_t from);
struct suspicion explaining_rules(struct suspicion suspicion, const enum rule *rules, size_t count);
struct suspicion altering_pixels(struct suspicion suspicion);

#define EXPLAINING(suspicion, ...)                                                                 \
    explaining_rules(suspicion, (const enum rule[]){__VA_ARGS__},                                  \
                     sizeof((const enum rule[]){__VA_ARGS__}) / sizeof(enum rule))

#define NO_SUSPICION ((struct suspicion){0})

bool explains(const struct suspicion *suspicion, const struct pixvet_finding *finding);

#endif
