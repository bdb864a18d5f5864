/* What pixvet fix prints: text, or one JSON document. */
#ifndef PIXVET_CLI_FIX_REPORT_H
#define PIXVET_CLI_FIX_REPORT_H

#include "fix/mend_file.h"
#include "reports/json/emitter.h"

/* Set the first three members. It must not move once it is begun. */
struct fix_report {
    struct sink out;
    const struct fix_terms *terms;
    bool is_json;

    struct json json;
    uint64_t files, repaired, damaged, failed;
    uint64_t unsafe_left; /* Findings that --unsafe might mend. */
};

void fix_report_begin(struct fix_report *report);
void fix_report_add(struct fix_report *report, const struct mended_file *file);
/* Returns 0, or the errno value of a failed write. */
int fix_report_end(struct fix_report *report);

#endif
