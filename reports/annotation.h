/*
 * An outline as CI services want it: a list of remarks that each stand alone. The first gives the
 * cause with its witness and its echoes, if there is one, and whether the pixels can be trusted.
 */
#ifndef REPORTS_ANNOTATION_H
#define REPORTS_ANNOTATION_H

#include "reports/escape.h"
#include "reports/outline.h"

struct annotation {
    const struct outline *outline;
    const struct entry *entry;
    bool is_cause;
    size_t number; /* From 1. */
    size_t next_entry;
};

/* Steps through them, starting from one that has only its outline set. False after the last. */
bool next_annotation(struct annotation *annotation);

/* The byte that it is about, or PIXVET_NONE. */
int64_t annotation_offset(const struct annotation *annotation);
/* The separator between its parts is not escaped. */
void write_annotation(struct sink *out, escape_fn *escape, const char *separator,
                      const struct annotation *annotation);

#endif
