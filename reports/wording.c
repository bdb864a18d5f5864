#include "reports/wording.h"

#include <inttypes.h>
#include <string.h>

const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

bool finding_has_place(const struct pixvet_finding *finding)
{
    return finding->offset >= 0 || finding->chunk || finding->image || finding->frame >= 0 ||
           finding->pass >= 0 || finding->row >= 0 || finding->column >= 0;
}

static void write_index(FILE *out, const char **separator, const char *name, int64_t index)
{
    if (index < 0)
        return;
    fprintf(out, "%s%s %" PRId64, *separator, name, index);
    *separator = ", ";
}

void write_place(FILE *out, put_fn *put, const struct pixvet_finding *finding)
{
    const char *separator = "in ";
    if (finding->offset >= 0) {
        fprintf(out, "at byte %" PRId64, finding->offset);
        if (finding->bit > 0)
            fprintf(out, " bit %d", finding->bit);
        separator = ", in ";
    }
    if (finding->chunk) {
        fprintf(out, "%schunk ", separator);
        put(out, finding->chunk);
        separator = ", ";
    }
    write_index(out, &separator, "frame", finding->frame);
    if (finding->image) {
        const bool argb = strcmp(finding->image, "argb") == 0;
        fprintf(out, "%s%s image", separator, argb ? "ARGB" : finding->image);
        separator = ", ";
    }
    write_index(out, &separator, "pass", finding->pass);
    write_index(out, &separator, "row", finding->row);
    write_index(out, &separator, "column", finding->column);
}

void write_clause(FILE *out, put_fn *put, const struct pixvet_clause *clause)
{
    fprintf(out, "%s section %s, ", clause->spec_name, clause->section);
    put(out, clause->title);
}

void write_description(FILE *out, put_fn *put, const char *separator,
                       const struct pixvet_finding *finding, bool waived)
{
    put(out, finding->message);
    if (waived)
        fputs(" (waived)", out);
    if (finding_has_place(finding)) {
        fputs(separator, out);
        write_place(out, put, finding);
    }
    if (finding->rule->clause) {
        fputs(separator, out);
        write_clause(out, put, finding->rule->clause);
    }
    fprintf(out, "%shelp: ", separator);
    put(out, finding->rule->remedy);
}

void write_omission(FILE *out, const struct omission *omission)
{
    fprintf(out, "%" PRIu64 " more %s not listed", omission->count,
            omission->count == 1 ? "finding of this rule is" : "findings of this rule are");
    if (omission->waived > 0)
        fprintf(out, " (%" PRIu64 " waived)", omission->waived);
}

void write_dimensions(FILE *out, const struct pixvet_report *report)
{
    if (report->width >= 0 && report->height >= 0)
        fprintf(out, ", %" PRId64 "x%" PRId64, report->width, report->height);
    if (report->frame_count > 0)
        fprintf(out, ", %" PRIu64 " frame%s", report->frame_count, plural(report->frame_count));
}

void write_totals(FILE *out, const struct run_totals *totals)
{
    fprintf(out, "%" PRIu64 " file%s", totals->files, plural(totals->files));
    const char *separator = ":";
    for (enum pixvet_verdict verdict = PIXVET_VALID; verdict <= PIXVET_UNDECIDED; verdict++) {
        if (totals->verdicts[verdict] == 0)
            continue;
        fprintf(out, "%s %" PRIu64 " %s", separator, totals->verdicts[verdict],
                pixvet_verdict_name(verdict));
        separator = ",";
    }
    if (totals->waived > 0)
        fprintf(out, "; %" PRIu64 " finding%s waived", totals->waived, plural(totals->waived));
    /* Waivers, --fail-on and --against can make the outcome differ from the verdicts. */
    if (totals->failed != totals->verdicts[PIXVET_INVALID])
        fprintf(out, "; %" PRIu64 " failed", totals->failed);
}
