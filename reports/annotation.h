/*
 * An outline as CI services want it: a list of remarks that each stand alone. The first gives the
 * cause with its echoes, if there is one, and says whether the pixels can be trusted.
 */
#ifndef REPORTS_ANNOTATION_H
#define REPORTS_ANNOTATION_H

#include "reports/escape.h"
#include "reports/outline.h"

struct annotation {
    const struct outline *outline;
    /* The cause borrows the rule, and so the severity, of the gravest entry. */
    const struct entry *entry;
    bool is_cause;
    size_t number; /* From 1. */
};

/* Steps through them, starting from one that has only its outline set. False after the last. */
bool next_annotation(struct annotation *annotation);

/* The byte that it is about, or PIXVET_NONE. */
int64_t annotation_offset(const struct annotation *annotation);
/* The separator between its parts is not escaped. */
void write_annotation(struct sink *out, escape_fn *escape, const char *separator,
                      const struct annotation *annotation);

#endif
