#include "reports/html/findings.h"

#include <inttypes.h>

#include "reports/excerpt.h"
#include "reports/wording.h"

/* Later findings of a rule get a line each. */
enum {
    DETAILED_PER_RULE = 3
};

void write_clause_link(FILE *out, const struct pixvet_clause *clause)
{
    fputs("<a href=\"", out);
    put_markup(out, clause->url);
    fputs("\">", out);
}

static void write_hex(FILE *out, const struct excerpt *excerpt)
{
    for (size_t i = 0; i < excerpt->count; i++)
        fprintf(out, i == excerpt->marked ? " <mark>%02x</mark>" : " %02x", excerpt->bytes[i]);
}

static void write_characters(FILE *out, const uint8_t *bytes, size_t count)
{
    char text[EXCERPT_WIDTH + 1] = "";
    for (size_t i = 0; i < count; i++)
        text[i] = (char)(bytes[i] >= ' ' && bytes[i] <= '~' ? bytes[i] : '.');
    put_markup(out, text);
}

static void write_excerpt(FILE *out, const struct excerpt *excerpt)
{
    fprintf(out, "<pre>%08" PRIx64 " ", excerpt->start);
    write_hex(out, excerpt);
    if (excerpt->marked == excerpt->count) {
        fputs(" <mark>end of file</mark>", out);
    } else {
        fprintf(out, "%*s", 2 + 3 * (int)(EXCERPT_WIDTH - excerpt->count), "");
        const uint8_t *marked = excerpt->bytes + excerpt->marked;
        write_characters(out, excerpt->bytes, excerpt->marked);
        fputs("<mark>", out);
        write_characters(out, marked, 1);
        fputs("</mark>", out);
        write_characters(out, marked + 1, excerpt->count - excerpt->marked - 1);
    }
    fputs("</pre>", out);
}

static void write_details(FILE *out, const struct pixvet_input *input,
                          const struct pixvet_finding *finding)
{
    struct excerpt excerpt;
    if (read_excerpt(input, finding->offset, &excerpt))
        write_excerpt(out, &excerpt);
    if (finding->rule->clause) {
        write_clause_link(out, finding->rule->clause);
        write_clause(out, put_markup, finding->rule->clause);
        fputs("</a>", out);
    }
    fputs("<p>Help: ", out);
    put_markup(out, finding->rule->remedy);
    fputs("</p>", out);
}

static void begin_item(FILE *out, const struct pixvet_rule *rule, bool waived)
{
    const char *severity = pixvet_severity_name(rule->severity);
    fprintf(out, "<li class=\"%s\"><b>%s%s[%s]</b> ", waived ? "waived" : severity,
            waived ? "waived " : "", severity, rule->id);
}

void write_html_findings(FILE *out, const struct file_record *record)
{
    fputs("<ul>", out);
    for (size_t i = 0; i < record_finding_count(record); i++) {
        const struct pixvet_finding *finding = record_finding(record, i);
        begin_item(out, finding->rule, record_waived(record, i));
        put_markup(out, finding->message);
        if (finding_has_place(finding)) {
            fputs("<p>", out);
            write_place(out, put_markup, finding);
            fputs("</p>", out);
        }
        if (record->ranks[i] < DETAILED_PER_RULE)
            write_details(out, record->input, finding);
    }
    for (struct omission omission = {0}; record_next_omission(record, &omission);) {
        begin_item(out, omission.rule, omission.waived >= omission.count);
        write_omission(out, &omission);
    }
    fputs("</ul>", out);
}
