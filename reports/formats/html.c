/* One page that needs nothing else: the files that fail, the others with findings, the rules. */
#include <inttypes.h>

#include "page_assets.h"
#include "reports/formats/format.h"
#include "reports/html/chunk_map.h"
#include "reports/html/findings.h"
#include "reports/html/thumbnail.h"
#include "reports/wording.h"

/* The parts of the list of files, in order. */
enum part {
    FAILURES,
    WARNINGS,
    NOTES
};

/* These keep the page small enough to open. Files that pass cannot use up the failures' share. */
static const uint64_t thumbnail_budgets[] = {
    [FAILURES] = 20 << 20, [WARNINGS] = 3 << 20, [NOTES] = 1 << 20};

struct html {
    uint64_t thumbnail_bytes[NOTES + 1];
};

static bool is_illustrated(const struct outline *outline)
{
    const struct file_record *record = outline->record;
    return record->input && record->report->format != PIXVET_FORMAT_UNKNOWN &&
           !outline_is_empty(outline);
}

/* The page's script filters by these. Each rule comes once, even from a verbose outline. */
static void write_rule_ids(struct sink *out, const struct outline *outline)
{
    const struct entries *lists[] = {&outline->entries, &outline->echoes};
    const char *separator = "";
    for (size_t index = 0; index < pixvet_rule_count(); index++) {
        const struct pixvet_rule *rule = pixvet_rule_at(index);
        bool found = false;
        for (size_t list = 0; list < 2; list++)
            for (size_t i = 0; !found && i < lists[list]->count; i++)
                found = lists[list]->items[i].rule == rule;
        if (found) {
            sink_printf(out, "%s%s", separator, rule->id);
            separator = " ";
        }
    }
}

static void write_summary_line(struct sink *out, const struct outline *outline)
{
    const struct pixvet_report *report = outline->record->report;
    const char *verdict = pixvet_verdict_name(report->verdict);
    sink_printf(out, "<summary><b class=\"%s\">%s</b> <bdi>", verdict, verdict);
    escape_markup(out, outline->record->path);
    sink_text(out, "</bdi> <small>");
    if (report->format != PIXVET_FORMAT_UNKNOWN)
        sink_text(out, pixvet_format_name(report->format));
    write_dimensions(out, report);
    sink_text(out, "</small> ");
    const char *pixels = pixvet_pixels_name(report->pixels);
    if (pixels)
        sink_printf(out, "<span class=\"badge %s\" title=\"%s\">pixels %s</span> ", pixels,
                    pixels_phrase(report->pixels), pixels);
    sink_text(out, "<code>");
    write_rule_ids(out, outline);
    sink_text(out, "</code></summary>");
}

/* add opens and closes the elements around this. */
static void render(struct sink *out, const struct report_settings *settings,
                   const struct outline *outline)
{
    (void)settings;
    if (outline_is_empty(outline))
        return;
    write_summary_line(out, outline);
    sink_text(out, "<div>");
    write_html_findings(out, outline);
    if (is_illustrated(outline))
        write_chunk_map(out, outline->record);
}

static void illustrate(struct sink *out, const struct report_settings *settings,
                       const struct outline *outline)
{
    (void)settings;
    if (is_illustrated(outline))
        write_thumbnail(out, outline->record);
}

static size_t spool_for(const struct rendered_record *rendered)
{
    if (rendered->failed || !rendered->complete)
        return FAILURES;
    return rendered->has_warnings ? WARNINGS : NOTES;
}

static void add(struct report_writer *writer, const struct rendered_record *rendered)
{
    struct html *html = writer->state;
    const size_t part = spool_for(rendered);
    sink_text(writer->body, part == FAILURES ? "<details open data-fails>" : "<details>");
    write_rendered(writer->body, &rendered->text);
    html->thumbnail_bytes[part] += rendered->illustration.size;
    if (html->thumbnail_bytes[part] <= thumbnail_budgets[part])
        write_rendered(writer->body, &rendered->illustration);
    else if (rendered->illustration.size > 0)
        sink_text(writer->body, "<figure><figcaption>No picture: the page has too many. Check this "
                                "file alone to get one.</figcaption></figure>");
    sink_text(writer->body, "</div></details>\n");
}

static void write_rule_row(struct sink *out, const struct pixvet_rule *rule,
                           const struct rule_tally *tally)
{
    const char *severity = pixvet_severity_name(rule->severity);
    sink_printf(out, "<tr><td><button>%s</button><td class=\"%s\">%s<td>", rule->id, severity,
                severity);
    escape_markup(out, rule->summary);
    sink_text(out, "<td>");
    if (rule->clause) {
        write_clause_link(out, rule->clause);
        sink_printf(out, "%s &sect;%s</a>", rule->clause->spec_name, rule->clause->section);
    }
    sink_printf(out, "<td>%" PRIu64 "<td>%" PRIu64 "<td>%" PRIu64 "\n", tally->files,
                tally->findings, tally->waived);
}

static void write_rule_table(const struct report_writer *writer)
{
    sink_text(writer->out,
              "<h2>Rules</h2><div id=\"rules\"><table><thead><tr><th>Rule<th>Severity<th>Meaning"
              "<th>Clause<th>Files<th>Findings<th>Waived<tbody>\n");
    for (int severity = PIXVET_ERROR; severity >= PIXVET_NOTE; severity--)
        for (const struct pixvet_rule *rule = NULL; (rule = next_commonest_rule(writer, rule));)
            if ((int)rule->severity == severity)
                write_rule_row(writer->out, rule, &writer->rules[rule_index(rule)]);
    sink_text(writer->out, "</table></div>\n");
}

static void head(struct report_writer *writer)
{
    struct sink *out = writer->out;
    const struct run_totals *totals = &writer->totals;
    sink_text(out, "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\">\n"
                   "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                   "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                   "img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
                   "<title>pixvet report</title>\n<style>\n" PAGE_THEME PAGE_STYLE "</style>\n");
    if (totals->failed > 0)
        sink_text(out, "<header class=\"invalid\"><h1>Failed</h1>");
    else if (totals->incomplete > 0)
        sink_text(out, "<header class=\"undecided\"><h1>Not finished</h1>");
    else
        sink_text(out, "<header class=\"valid\"><h1>Passed</h1>");
    sink_text(out, "<p id=\"totals\">");
    write_totals(out, totals);
    sink_printf(out, "</p><small>pixvet %s</small>", pixvet_version());
    if (has_repairable(totals)) {
        sink_text(out, "<p id=\"repairable\">");
        write_repairable(out, totals);
        sink_text(out, ".</p>");
    }
    sink_text(out, "</header>\n");
    if (writer->records_written > 0)
        sink_text(out, "<h2>Files with findings</h2>\n" PAGE_CONTROLS);
    else
        sink_printf(out, "<p>No file has a finding%s.</p>\n",
                    totals->waived > 0 ? " that is not waived" : "");
    sink_text(out, "<main id=\"files\">\n");
}

static void tail(struct report_writer *writer)
{
    sink_text(writer->out, "</main>\n");
    if (writer->records_written > 0) {
        sink_text(writer->out, "<button id=\"more\" hidden>Show more</button>\n");
        write_rule_table(writer);
        sink_text(writer->out, "<script>\n" PAGE_SCRIPT "</script>\n");
    }
    sink_text(writer->out, "</html>\n");
}

const struct report_format html_format = {.name = "html",
                                          .extensions = {".html", ".htm"},
                                          .spool_for = spool_for,
                                          .state_size = sizeof(struct html),
                                          .render = render,
                                          .illustrate = illustrate,
                                          .head = head,
                                          .add = add,
                                          .tail = tail};
