/* The report for a terminal. A file with no finding is only counted. */
#include <inttypes.h>
#include <string.h>

#include "reports/color.h"
#include "reports/excerpt.h"
#include "reports/formats/format.h"
#include "reports/wording.h"

/* With the cause and the closing lines, these keep a file within 30 lines. */
enum {
    MOST_DETAILED = 3, /* Entries of up to seven lines, less one if there is a cause. */
    MOST_BRIEF = 6     /* Entries of one line. */
};

/* What each line about one file needs. */
struct page {
    struct sink *out;
    const struct colors *colors;
    const struct outline *outline;
};

/* In GitHub's logs, "::" starts a command if only white space, of any script, comes before it. */
static bool may_start_log_command(const char *path)
{
    while (*path == ' ' || (unsigned char)*path > 0x7f)
        path++;
    return strncmp(path, "::", 2) == 0;
}

static void write_path(const struct page *page, const char *color)
{
    const char *path = page->outline->record->path;
    sink_text(page->out, color);
    if (may_start_log_command(path))
        sink_text(page->out, "./");
    escape_plain(page->out, path);
    sink_printf(page->out, "%s: ", page->colors->reset);
}

static void write_help(const struct page *page, const char *help)
{
    sink_printf(page->out, "  %shelp%s: ", page->colors->bold, page->colors->reset);
    escape_plain(page->out, help);
    sink_char(page->out, '\n');
}

static void write_cause_lines(const struct page *page)
{
    const struct pixvet_cause *cause = page->outline->cause;
    struct sink *out = page->out;
    write_path(page, page->colors->bold);
    sink_printf(out,
                "%scause[%s]%s: ", page->colors->severity[page->outline->witness->rule->severity],
                cause->kind, page->colors->reset);
    escape_plain(out, cause->message);
    if (cause->offset >= 0) {
        sink_text(out, "\n  ");
        write_cause_place(out, cause);
    }
    sink_char(out, '\n');
    write_help(page, cause->help);
    if (page->outline->echoes.count > 0) {
        sink_text(out, "  ");
        write_echoes(out, page->outline);
        sink_char(out, '\n');
    }
}

static void write_heading(const struct page *page, const struct entry *entry)
{
    const struct colors *colors = page->colors;
    const struct pixvet_rule *rule = entry->rule;
    const bool waived = entry_is_waived(entry);
    write_path(page, waived ? colors->faint : colors->bold);
    sink_printf(page->out,
                "%s%s[%s]%s: ", waived ? colors->faint : colors->severity[rule->severity],
                pixvet_severity_name(rule->severity), rule->id, colors->reset);
    write_message(page->out, escape_plain, page->outline, entry);
}

static void write_excerpt(const struct page *page, const struct pixvet_finding *finding)
{
    struct sink *out = page->out;
    struct excerpt excerpt;
    if (!read_excerpt(page->outline->record->input, finding->offset, &excerpt))
        return;
    const int margin = sink_printf(out, "  %08" PRIx64 " ", excerpt.start);
    for (size_t i = 0; i < excerpt.count; i++)
        sink_printf(out, " %02x", excerpt.bytes[i]);
    sink_printf(out, "\n%*s%s^^%s%s\n", margin + 1 + 3 * (int)excerpt.marked, "",
                page->colors->severity[finding->rule->severity],
                excerpt.marked == excerpt.count ? " end of file" : "", page->colors->reset);
}

static void write_detailed(const struct page *page, const struct entry *entry)
{
    struct sink *out = page->out;
    write_heading(page, entry);
    sink_char(out, '\n');
    if (!entry->first || entry_is_waived(entry))
        return;
    if (finding_has_place(entry->first)) {
        sink_text(out, "  ");
        write_place(out, escape_plain, entry->first);
        sink_char(out, '\n');
    }
    write_excerpt(page, entry->first);
    if (entry_repeats(entry)) {
        sink_text(out, "  ");
        write_repeats(out, entry);
        sink_char(out, '\n');
    }
    if (entry->rule->clause) {
        sink_text(out, "  ");
        write_clause(out, escape_plain, entry->rule->clause);
        sink_char(out, '\n');
    }
    if (entry_own_help(page->outline, entry))
        write_help(page, entry_own_help(page->outline, entry));
}

static void write_brief(const struct page *page, const struct entry *entry)
{
    write_heading(page, entry);
    if (entry_repeats(entry)) {
        sink_text(page->out, " (");
        write_repeats(page->out, entry);
        sink_char(page->out, ')');
    } else if (entry->first && entry->first->offset >= 0) {
        sink_printf(page->out, " (at byte %" PRId64 ")", entry->first->offset);
    }
    sink_char(page->out, '\n');
}

static void write_rest(const struct page *page, const struct entry *entries, size_t count)
{
    write_path(page, page->colors->bold);
    sink_text(page->out, "also ");
    write_rule_list(page->out, entries, count);
    sink_text(page->out, "; --verbose shows all\n");
    /* These explain the exit status, so no number of errors may hide them. */
    for (size_t i = 0; i < count; i++)
        if (entries[i].rule->incomplete)
            write_brief(page, &entries[i]);
}

static void write_entries(const struct page *page, bool verbose)
{
    const struct entries *entries = &page->outline->entries;
    const size_t detailed =
        verbose ? entries->count : MOST_DETAILED - (size_t) !!page->outline->cause;
    size_t i = 0;
    for (; i < entries->count && i < detailed; i++)
        write_detailed(page, &entries->items[i]);
    for (; i < entries->count && i < detailed + MOST_BRIEF; i++)
        write_brief(page, &entries->items[i]);
    if (i < entries->count)
        write_rest(page, &entries->items[i], entries->count - i);
}

static void render(struct sink *out, const struct report_settings *settings,
                   const struct outline *outline)
{
    const struct page page = {out, terminal_colors(settings->color), outline};
    if (settings->group_by_rule && !settings->verbose)
        return;
    if (outline->cause)
        write_cause_lines(&page);
    write_entries(&page, settings->verbose);
    const char *remark = pixels_remark(outline->record->report);
    if (remark && outline_has_unwaived(outline)) {
        write_path(&page, page.colors->bold);
        sink_printf(out, "%s\n", remark);
    }
}

static void write_rule_counts(const struct report_writer *writer, const struct colors *colors)
{
    const struct pixvet_rule *rule = next_commonest_rule(writer, NULL);
    if (rule)
        sink_printf(writer->out, "%sfindings   waived    files  severity  rule%s\n", colors->bold,
                    colors->reset);
    for (; rule; rule = next_commonest_rule(writer, rule)) {
        const struct rule_tally *tally = &writer->rules[rule_index(rule)];
        sink_printf(writer->out, "%8" PRIu64 " %8" PRIu64 " %8" PRIu64 "  %s%-8s%s  %s\n",
                    tally->findings, tally->waived, tally->files, colors->severity[rule->severity],
                    pixvet_severity_name(rule->severity), colors->reset, rule->id);
    }
}

static void tail(struct report_writer *writer)
{
    const struct colors *colors = terminal_colors(writer->settings->color);
    if (writer->settings->group_by_rule)
        write_triage_text(writer->out, &writer->triage, colors);
    if (writer->settings->rule_counts)
        write_rule_counts(writer, colors);
    if (writer->settings->quiet)
        return;
    const bool passed = writer->totals.failed == 0 && writer->totals.incomplete == 0;
    sink_text(writer->out, passed ? colors->good : colors->bold);
    write_totals(writer->out, &writer->totals);
    sink_printf(writer->out, "%s\n", colors->reset);
    if (has_repairable(&writer->totals)) {
        write_repairable(writer->out, &writer->totals);
        sink_char(writer->out, '\n');
    }
}

const struct report_format text_format = {
    .name = "text", .may_be_quiet = true, .render = render, .tail = tail};
