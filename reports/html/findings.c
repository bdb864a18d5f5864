#include "reports/html/findings.h"

#include <inttypes.h>

#include "reports/excerpt.h"
#include "reports/wording.h"

/* Later findings of a rule get a line each. */
enum {
    DETAILED_PER_RULE = 3
};

void write_clause_link(struct sink *out, const struct pixvet_clause *clause)
{
    sink_text(out, "<a href=\"");
    escape_markup(out, clause->url);
    sink_text(out, "\">");
}

static void write_hex(struct sink *out, const struct excerpt *excerpt)
{
    for (size_t i = 0; i < excerpt->count; i++)
        sink_printf(out, i == excerpt->marked ? " <mark>%02x</mark>" : " %02x", excerpt->bytes[i]);
}

static void write_characters(struct sink *out, const uint8_t *bytes, size_t count)
{
    char text[EXCERPT_WIDTH + 1] = "";
    for (size_t i = 0; i < count; i++)
        text[i] = (char)(bytes[i] >= ' ' && bytes[i] <= '~' ? bytes[i] : '.');
    escape_markup(out, text);
}

static void write_excerpt(struct sink *out, const struct excerpt *excerpt)
{
    sink_printf(out, "<pre>%08" PRIx64 " ", excerpt->start);
    write_hex(out, excerpt);
    if (excerpt->marked == excerpt->count) {
        sink_text(out, " <mark>end of file</mark>");
    } else {
        sink_printf(out, "%*s", 2 + 3 * (int)(EXCERPT_WIDTH - excerpt->count), "");
        const uint8_t *marked = excerpt->bytes + excerpt->marked;
        write_characters(out, excerpt->bytes, excerpt->marked);
        sink_text(out, "<mark>");
        write_characters(out, marked, 1);
        sink_text(out, "</mark>");
        write_characters(out, marked + 1, excerpt->count - excerpt->marked - 1);
    }
    sink_text(out, "</pre>");
}

static void write_details(struct sink *out, const struct pixvet_input *input,
                          const struct pixvet_finding *finding)
{
    struct excerpt excerpt;
    if (read_excerpt(input, finding->offset, &excerpt))
        write_excerpt(out, &excerpt);
    if (finding->rule->clause) {
        write_clause_link(out, finding->rule->clause);
        write_clause(out, escape_markup, finding->rule->clause);
        sink_text(out, "</a>");
    }
    sink_text(out, "<p>Help: ");
    escape_markup(out, finding->rule->remedy);
    sink_text(out, "</p>");
}

static void begin_item(struct sink *out, const struct pixvet_rule *rule, bool waived)
{
    const char *severity = pixvet_severity_name(rule->severity);
    sink_printf(out, "<li class=\"%s\"><b>%s%s[%s]</b> ", waived ? "waived" : severity,
                waived ? "waived " : "", severity, rule->id);
}

void write_html_findings(struct sink *out, const struct file_record *record)
{
    sink_text(out, "<ul>");
    for (size_t i = 0; i < record_finding_count(record); i++) {
        const struct pixvet_finding *finding = record_finding(record, i);
        begin_item(out, finding->rule, record_waived(record, i));
        escape_markup(out, finding->message);
        if (finding_has_place(finding)) {
            sink_text(out, "<p>");
            write_place(out, escape_markup, finding);
            sink_text(out, "</p>");
        }
        if (record->ranks[i] < DETAILED_PER_RULE)
            write_details(out, record->input, finding);
    }
    for (struct omission omission = {0}; record_next_omission(record, &omission);) {
        begin_item(out, omission.rule, omission.waived >= omission.count);
        write_omission(out, &omission);
    }
    sink_text(out, "</ul>");
}
