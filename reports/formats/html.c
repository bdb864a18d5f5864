/* One page that needs nothing else: a summary by rule, then each file that has a finding. */
#include <inttypes.h>

#include "reports/formats/format.h"
#include "reports/html/chunk_map.h"
#include "reports/html/findings.h"
#include "reports/html/thumbnail.h"
#include "reports/page_assets.h"
#include "reports/wording.h"

/* Keeps the page small enough to open, however many files fail. */
enum {
    THUMBNAIL_BUDGET = 24 << 20
};

struct html {
    uint64_t thumbnail_bytes;
};

static bool is_illustrated(const struct file_record *record)
{
    return record->input && record->report->format != PIXVET_FORMAT_UNKNOWN &&
           record_finding_count(record) > 0;
}

static void write_summary_line(struct sink *out, const struct file_record *record)
{
    const struct pixvet_report *report = record->report;
    const char *verdict = pixvet_verdict_name(report->verdict);
    sink_printf(out, "<summary><b class=\"%s\">%s</b> <bdi>", verdict, verdict);
    escape_markup(out, record->path);
    sink_text(out, "</bdi> <small>");
    sink_text(out,
              report->format == PIXVET_FORMAT_UNKNOWN ? "" : pixvet_format_name(report->format));
    write_dimensions(out, report);
    sink_text(out, "</small> <code>");
    for (size_t i = 0; i < record_finding_count(record); i++) {
        const struct pixvet_rule *rule = record_finding(record, i)->rule;
        if (record->ranks[i] == 0)
            sink_printf(out, "%s%s", i > 0 ? " " : "", rule->id);
    }
    sink_text(out, "</code></summary>");
}

/* add opens and closes the elements around this. */
static void render(struct sink *out, const struct report_settings *settings,
                   const struct file_record *record)
{
    (void)settings;
    if (record_finding_count(record) == 0)
        return;
    write_summary_line(out, record);
    sink_text(out, "<div>");
    write_html_findings(out, record);
    if (is_illustrated(record))
        write_chunk_map(out, record);
}

static void illustrate(struct sink *out, const struct report_settings *settings,
                       const struct file_record *record)
{
    (void)settings;
    if (is_illustrated(record))
        write_thumbnail(out, record);
}

static void add(struct report_writer *writer, const struct rendered_record *rendered)
{
    struct html *html = writer->state;
    sink_text(writer->body,
              rendered->failed || !rendered->complete ? "<details data-fails>" : "<details>");
    write_rendered(writer->body, &rendered->text);
    html->thumbnail_bytes += rendered->illustration.size;
    if (html->thumbnail_bytes <= THUMBNAIL_BUDGET)
        write_rendered(writer->body, &rendered->illustration);
    else if (rendered->illustration.size > 0)
        sink_text(
            writer->body,
            "<figure><figcaption>No picture: the page has too many. Check this file alone to get "
            "one.</figcaption></figure>");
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
    for (const struct pixvet_rule *rule = NULL; (rule = next_commonest_rule(writer, rule));)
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
                   "<title>pixvet report</title>\n<style>\n" PAGE_STYLE "</style>\n");
    if (totals->failed > 0)
        sink_text(out, "<header class=\"invalid\"><h1>Failed</h1>");
    else if (totals->incomplete > 0)
        sink_text(out, "<header class=\"undecided\"><h1>Not finished</h1>");
    else
        sink_text(out, "<header class=\"valid\"><h1>Passed</h1>");
    sink_text(out, "<p id=\"totals\">");
    write_totals(out, totals);
    sink_printf(out, "</p><small>pixvet %s</small></header>\n", pixvet_version());
    if (writer->records_written == 0) {
        sink_text(out, "<p>No file has a finding.</p>\n");
    } else {
        write_rule_table(writer);
        sink_text(out, "<h2>Files with findings</h2>\n" PAGE_CONTROLS);
    }
    sink_text(out, "<main id=\"files\">\n");
}

static void tail(struct report_writer *writer)
{
    sink_text(writer->out, "</main>\n");
    if (writer->records_written > 0)
        sink_text(writer->out,
                  "<button id=\"more\" hidden>Show more</button>\n<script>\n" PAGE_SCRIPT
                  "</script>\n");
    sink_text(writer->out, "</html>\n");
}

const struct report_format html_format = {.name = "html",
                                          .extensions = {".html", ".htm"},
                                          .spools = true,
                                          .state_size = sizeof(struct html),
                                          .render = render,
                                          .illustrate = illustrate,
                                          .head = head,
                                          .add = add,
                                          .tail = tail};
