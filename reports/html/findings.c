#include "reports/html/findings.h"

#include <inttypes.h>

#include "reports/excerpt.h"
#include "reports/wording.h"

/* In a verbose report, later findings of a rule get a line each. */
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

static void write_help(struct sink *out, const char *help)
{
    sink_text(out, "<p>Help: ");
    escape_markup(out, help);
    sink_text(out, "</p>");
}

static void write_details(struct sink *out, const struct outline *outline,
                          const struct entry *entry)
{
    const struct pixvet_finding *finding = entry->first;
    struct excerpt excerpt;
    if (read_excerpt(outline->record->input, finding->offset, &excerpt))
        write_excerpt(out, &excerpt);
    if (finding->rule->clause) {
        write_clause_link(out, finding->rule->clause);
        write_clause(out, escape_markup, finding->rule->clause);
        sink_text(out, "</a>");
    }
    if (entry_own_help(outline, entry))
        write_help(out, entry_own_help(outline, entry));
}

static void write_entry(struct sink *out, const struct outline *outline, const struct entry *entry)
{
    const char *severity = pixvet_severity_name(entry->rule->severity);
    sink_printf(out, "<li class=\"%s\"><b>%s[%s]</b> ",
                entry_is_waived(entry) ? "waived" : severity, severity, entry->rule->id);
    write_message(out, escape_markup, outline, entry);
    if (entry->first && finding_has_place(entry->first)) {
        sink_text(out, "<p>");
        write_place(out, escape_markup, entry->first);
        sink_text(out, "</p>");
    }
    if (entry_repeats(entry)) {
        sink_text(out, "<p>");
        write_repeats(out, entry);
        sink_text(out, "</p>");
    }
    if (entry->first && (entry->count > 1 || entry->rank < DETAILED_PER_RULE))
        write_details(out, outline, entry);
}

static void write_cause_item(struct sink *out, const struct outline *outline)
{
    const struct pixvet_cause *cause = outline->cause;
    sink_printf(out, "<li class=\"cause %s\"><b>cause[%s]</b> ",
                pixvet_severity_name(outline->witness->rule->severity), cause->kind);
    escape_markup(out, cause->message);
    if (cause->offset >= 0) {
        sink_text(out, "<p>");
        write_cause_place(out, cause);
        sink_text(out, "</p>");
    }
    write_help(out, cause->help);
    if (outline->echoes.count > 0) {
        sink_text(out, "<p>");
        write_echoes(out, outline);
        sink_text(out, "</p>");
    }
}

void write_html_findings(struct sink *out, const struct outline *outline)
{
    sink_text(out, "<ul class=\"findings\">");
    if (outline->cause)
        write_cause_item(out, outline);
    for (size_t i = 0; i < outline->entries.count; i++)
        write_entry(out, outline, &outline->entries.items[i]);
    if (outline->waived > 0)
        sink_printf(out, "<li class=\"waived\"><p>%" PRIu64 " finding%s waived</p>",
                    outline->waived, plural(outline->waived));
    sink_text(out, "</ul>");
}
