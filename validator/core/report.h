/* The storage behind a struct pixvet_report. */
#ifndef CORE_REPORT_H
#define CORE_REPORT_H

#include "core/memory.h"

struct stored_finding {
    struct pixvet_finding finding; /* its strings point into this struct: see link_finding */
    uint64_t sequence;
    char chunk[CHUNK_NAME_SIZE];
    char message[MESSAGE_SIZE];
};

struct stored_report {
    struct pixvet_report report;
    struct buffer findings; /* of struct stored_finding */
    uint64_t *counts;       /* by rule, kept or not; NULL until the first finding */
    uint64_t max_findings;
    struct pixvet_cause cause;
    char cause_message[MESSAGE_SIZE];
    /* The finding for a halt has room of its own, since there may be no memory left. It is last. */
    struct stored_finding halt;
};

/* Stand in when not even a report can be allocated. They are never freed. */
extern const struct stored_report report_out_of_memory, report_memory_limit;

/* Points a finding's strings at its own storage, as is needed after every move. */
void link_finding(struct stored_finding *stored);

/* Whether any finding so far is an error. */
bool has_error(const struct session *session);

/* How often a rule has been broken so far, whether or not the findings were kept. */
uint64_t times_found(const struct session *session, enum rule rule);

/* The findings kept so far, in the order in which they were made; NULL past the last. */
struct pixvet_finding *finding_so_far(const struct session *session, size_t index);
const struct pixvet_finding *first_finding(const struct session *session, enum rule rule);

/* The message is copied. The other strings must last as long as the program. */
void set_cause(struct session *session, struct pixvet_cause cause);

/* Forgets the findings, and all else that the walk put in the report. */
void clear_report(struct session *session);

/* Puts the findings in file order and derives the verdict from them. */
void settle_report(struct stored_report *stored);

#endif
