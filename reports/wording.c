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

static void write_index(struct sink *out, const char **separator, const char *name, int64_t index)
{
    if (index < 0)
        return;
    sink_printf(out, "%s%s %" PRId64, *separator, name, index);
    *separator = ", ";
}

void write_place(struct sink *out, escape_fn *escape, const struct pixvet_finding *finding)
{
    const char *separator = "in ";
    if (finding->offset >= 0) {
        sink_printf(out, "at byte %" PRId64, finding->offset);
        if (finding->bit > 0)
            sink_printf(out, " bit %d", finding->bit);
        separator = ", in ";
    }
    if (finding->chunk) {
        sink_printf(out, "%schunk ", separator);
        escape(out, finding->chunk);
        separator = ", ";
    }
    write_index(out, &separator, "frame", finding->frame);
    if (finding->image) {
        const bool argb = strcmp(finding->image, "argb") == 0;
        sink_printf(out, "%s%s image", separator, argb ? "ARGB" : finding->image);
        separator = ", ";
    }
    write_index(out, &separator, "pass", finding->pass);
    write_index(out, &separator, "row", finding->row);
    write_index(out, &separator, "column", finding->column);
}

void write_clause(struct sink *out, escape_fn *escape, const struct pixvet_clause *clause)
{
    sink_printf(out, "%s section %s, ", clause->spec_name, clause->section);
    escape(out, clause->title);
}

void write_description(struct sink *out, escape_fn *escape, const char *separator,
                       const struct pixvet_finding *finding, bool waived)
{
    escape(out, finding->message);
    if (waived)
        sink_text(out, " (waived)");
    if (finding_has_place(finding)) {
        sink_text(out, separator);
        write_place(out, escape, finding);
    }
    if (finding->rule->clause) {
        sink_text(out, separator);
        write_clause(out, escape, finding->rule->clause);
    }
    sink_printf(out, "%shelp: ", separator);
    escape(out, finding->rule->remedy);
}

void write_omission(struct sink *out, const struct omission *omission)
{
    sink_printf(out, "%" PRIu64 " more %s not listed", omission->count,
                omission->count == 1 ? "finding of this rule is" : "findings of this rule are");
    if (omission->waived > 0)
        sink_printf(out, " (%" PRIu64 " waived)", omission->waived);
}

void write_dimensions(struct sink *out, const struct pixvet_report *report)
{
    if (report->width >= 0 && report->height >= 0)
        sink_printf(out, ", %" PRId64 "x%" PRId64, report->width, report->height);
    if (report->frame_count > 0)
        sink_printf(out, ", %" PRIu64 " frame%s", report->frame_count, plural(report->frame_count));
}

void write_totals(struct sink *out, const struct run_totals *totals)
{
    sink_printf(out, "%" PRIu64 " file%s", totals->files, plural(totals->files));
    const char *separator = ":";
    for (enum pixvet_verdict verdict = PIXVET_VALID; verdict <= PIXVET_UNDECIDED; verdict++) {
        if (totals->verdicts[verdict] == 0)
            continue;
        sink_printf(out, "%s %" PRIu64 " %s", separator, totals->verdicts[verdict],
                    pixvet_verdict_name(verdict));
        separator = ",";
    }
    if (totals->waived > 0)
        sink_printf(out, "; %" PRIu64 " finding%s waived", totals->waived, plural(totals->waived));
    /* Waivers, --fail-on and --against can make the outcome differ from the verdicts. */
    if (totals->failed != totals->verdicts[PIXVET_INVALID])
        sink_printf(out, "; %" PRIu64 " failed", totals->failed);
}
