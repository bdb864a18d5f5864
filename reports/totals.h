/* What a run adds up to. */
#ifndef REPORTS_TOTALS_H
#define REPORTS_TOTALS_H

#include <pixvet/pixvet.h>

struct run_totals {
    uint64_t files;
    uint64_t verdicts[PIXVET_UNDECIDED + 1];
    uint64_t failed;     /* Files that a finding which is not waived counts against. */
    uint64_t incomplete; /* Files whose check could not be finished. */
    uint64_t waived;     /* Findings, those past the cap included. */
    /* The most findings that pixvet fix would mend, by the kind of repair. */
    uint64_t repairable[PIXVET_REPAIR_UNSAFE + 1];
    uint64_t dropped; /* SARIF results that are left out because of GitHub's cap. */
};

#endif
