/* Sorting a heap of files, such as a fuzzer's, by the first rule that each breaks. */
#ifndef REPORTS_TRIAGE_H
#define REPORTS_TRIAGE_H

#include "reports/color.h"
#include "reports/json/emitter.h"
#include "reports/record.h"

struct triage_group {
    const struct pixvet_rule *rule; /* NULL for the files that break none. */
    uint64_t files;
    char *smallest; /* The path of the smallest; of equals, the first. */
    int64_t size;   /* Its size; PIXVET_NONE if it could not be opened. */
};

/* It starts zeroed. */
struct triage {
    struct triage_group *groups;
    size_t count;
};

/* The file's first error, else what kept its check from finishing, else NULL. */
const struct pixvet_rule *first_rule_broken(const struct file_record *record);

/* False without memory. */
bool triage_add(struct triage *triage, const struct pixvet_rule *rule, const char *path,
                int64_t size);
/* Both put the valid files first, then the largest groups. */
void write_triage_text(struct sink *out, struct triage *triage, const struct colors *colors);
void json_triage(struct json *json, const char *key, struct triage *triage);
void triage_free(struct triage *triage);

#endif
