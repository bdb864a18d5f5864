#include "reports/wording.h"

#include <inttypes.h>
#include <string.h>

enum {
    MOST_RULES_LISTED = 4
};

const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

bool finding_has_place(const struct pixvet_finding *finding)
{
    return finding->offset >= 0 || finding->chunk || finding->image || finding->frame >= 0 ||
           finding->pass >= 0 || finding->row >= 0 || finding->column >= 0 ||
           finding->partition >= 0 || finding->macroblock >= 0;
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
    write_index(out, &separator, "partition", finding->partition);
    write_index(out, &separator, "macroblock", finding->macroblock);
    write_index(out, &separator, "pass", finding->pass);
    write_index(out, &separator, "row", finding->row);
    write_index(out, &separator, "column", finding->column);
}

void write_clause(struct sink *out, escape_fn *escape, const struct pixvet_clause *clause)
{
    sink_printf(out, "%s section %s, ", clause->spec_name, clause->section);
    escape(out, clause->title);
}

void write_message(struct sink *out, escape_fn *escape, const struct outline *outline,
                   const struct entry *entry)
{
    if (entry->first) {
        /* Some findings only state the cause, which has been told already. */
        const bool is_told =
            outline->cause && strcmp(entry->first->message, outline->cause->message) == 0;
        escape(out, is_told ? "see the cause" : entry->first->message);
        if (entry->first->echo)
            sink_text(out, " (follows from the cause)");
        if (entry_is_waived(entry))
            sink_text(out, " (waived)");
        return;
    }
    sink_printf(out, "%" PRIu64 " more %s not listed", entry->count,
                entry->count == 1 ? "finding of this rule is" : "findings of this rule are");
    if (entry->waived > 0)
        sink_printf(out, " (%" PRIu64 " waived)", entry->waived);
}

bool entry_repeats(const struct entry *entry)
{
    return entry->first && entry->count > 1;
}

/* False if there is no range to tell. */
static bool write_range(struct sink *out, const char *name, int64_t first, int64_t last)
{
    if (first < 0 || last <= first)
        return false;
    sink_printf(out, ", %s %" PRId64 " to %" PRId64, name, first, last);
    return true;
}

void write_repeats(struct sink *out, const struct entry *entry)
{
    const struct pixvet_finding *first = entry->first, *last = entry->last;
    sink_printf(out, "%" PRIu64 " times", entry->count);
    bool ranged = write_range(out, "bytes", first->offset, last->offset);
    /* Rows start again in each frame and pass, so only the coarsest that changes makes a range. */
    ranged |= write_range(out, "frames", first->frame, last->frame) ||
              write_range(out, "passes", first->pass, last->pass) ||
              write_range(out, "rows", first->row, last->row);
    if (ranged && entry->unlisted > 0)
        sink_text(out, " and on");
}

void write_description(struct sink *out, escape_fn *escape, const char *separator,
                       const struct outline *outline, const struct entry *entry)
{
    write_message(out, escape, outline, entry);
    if (!entry->first)
        return;
    if (finding_has_place(entry->first)) {
        sink_text(out, separator);
        write_place(out, escape, entry->first);
    }
    if (entry_repeats(entry)) {
        sink_text(out, separator);
        write_repeats(out, entry);
    }
    if (entry->rule->clause) {
        sink_text(out, separator);
        write_clause(out, escape, entry->rule->clause);
    }
    if (entry_own_help(outline, entry)) {
        sink_printf(out, "%shelp: ", separator);
        escape(out, entry_own_help(outline, entry));
    }
}

void write_cause_place(struct sink *out, const struct pixvet_cause *cause)
{
    sink_printf(out, "at byte %" PRId64, cause->offset);
    if (cause->size > 1)
        sink_printf(out, ", for %" PRId64 " bytes", cause->size);
}

void write_rule_list(struct sink *out, const struct entry *entries, size_t count)
{
    /* One more id is no longer than saying that there is one more. */
    const size_t listed = count > MOST_RULES_LISTED + 1 ? MOST_RULES_LISTED : count;
    for (size_t i = 0; i < listed; i++) {
        sink_printf(out, "%s%s", i > 0 ? ", " : "", entries[i].rule->id);
        if (entries[i].count > 1)
            sink_printf(out, " (%" PRIu64 ")", entries[i].count);
    }
    if (listed < count)
        sink_printf(out, " and %" PRIu64 " more rules", (uint64_t)(count - listed));
}

void write_echoes(struct sink *out, const struct outline *outline)
{
    const struct entries *echoes = &outline->echoes;
    sink_printf(out, "%" PRIu64 " %s from the cause: ", echoes->findings,
                echoes->findings == 1 ? "finding follows" : "findings follow");
    write_rule_list(out, echoes->items, echoes->count);
}

void write_cause(struct sink *out, escape_fn *escape, const char *separator,
                 const struct outline *outline)
{
    sink_printf(out, "cause (%s): ", outline->cause->kind);
    escape(out, outline->cause->message);
    if (outline->cause->offset >= 0) {
        sink_text(out, separator);
        write_cause_place(out, outline->cause);
    }
    sink_printf(out, "%shelp: ", separator);
    escape(out, outline->cause->help);
    if (outline->echoes.count > 0) {
        sink_text(out, separator);
        write_echoes(out, outline);
    }
}

const char *pixels_phrase(enum pixvet_pixels pixels)
{
    switch (pixels) {
    case PIXVET_PIXELS_INTACT:
        return "the pixels are intact";
    case PIXVET_PIXELS_SUSPECT:
        return "the pixels are suspect: they decode, but probably not to what was saved";
    case PIXVET_PIXELS_LOST:
        return "the pixels are lost, in whole or in part";
    default:
        return NULL;
    }
}

const char *pixels_remark(const struct pixvet_report *report)
{
    const bool in_doubt = report->verdict == PIXVET_INVALID || pixels_are_damaged(report);
    return in_doubt ? pixels_phrase(report->pixels) : NULL;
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

bool has_repairable(const struct run_totals *totals)
{
    return totals->repairable[PIXVET_REPAIR_SAFE] + totals->repairable[PIXVET_REPAIR_UNSAFE] > 0;
}

void write_repairable(struct sink *out, const struct run_totals *totals)
{
    const uint64_t safe = totals->repairable[PIXVET_REPAIR_SAFE];
    const uint64_t unsafe = totals->repairable[PIXVET_REPAIR_UNSAFE];
    const uint64_t first = safe > 0 ? safe : unsafe;
    sink_printf(out, "pixvet fix%s would mend up to %" PRIu64 " finding%s",
                safe > 0 ? "" : " --unsafe", first, plural(first));
    if (safe > 0 && unsafe > 0)
        sink_printf(out, ", and %" PRIu64 " more with --unsafe", unsafe);
}
