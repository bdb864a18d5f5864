/* The report for a terminal. A file with no finding is only counted. */
#include <inttypes.h>
#include <string.h>

#include "reports/color.h"
#include "reports/excerpt.h"
#include "reports/formats/format.h"
#include "reports/wording.h"

/* In GitHub's logs, "::" starts a command if only white space, of any script, comes before it. */
static bool may_start_log_command(const char *path)
{
    while (*path == ' ' || (unsigned char)*path > 0x7f)
        path++;
    return strncmp(path, "::", 2) == 0;
}

static void write_heading(struct sink *out, const struct colors *colors, const char *path,
                          const struct pixvet_rule *rule, bool waived)
{
    sink_text(out, waived ? colors->faint : colors->bold);
    if (may_start_log_command(path))
        sink_text(out, "./");
    escape_plain(out, path);
    sink_printf(out, "%s: %s%s[%s]%s: ", colors->reset,
                waived ? colors->faint : colors->severity[rule->severity],
                pixvet_severity_name(rule->severity), rule->id, colors->reset);
}

static void write_excerpt(struct sink *out, const struct colors *colors,
                          const struct excerpt *excerpt, enum pixvet_severity severity)
{
    const int margin = sink_printf(out, "  %08" PRIx64 " ", excerpt->start);
    for (size_t i = 0; i < excerpt->count; i++)
        sink_printf(out, " %02x", excerpt->bytes[i]);
    sink_printf(out, "\n%*s%s^^%s%s\n", margin + 1 + 3 * (int)excerpt->marked, "",
                colors->severity[severity], excerpt->marked == excerpt->count ? " end of file" : "",
                colors->reset);
}

static void write_details(struct sink *out, const struct colors *colors,
                          const struct pixvet_input *input, const struct pixvet_finding *finding)
{
    if (finding_has_place(finding)) {
        sink_text(out, "  ");
        write_place(out, escape_plain, finding);
        sink_char(out, '\n');
    }
    struct excerpt excerpt;
    if (read_excerpt(input, finding->offset, &excerpt))
        write_excerpt(out, colors, &excerpt, finding->rule->severity);
    if (finding->rule->clause) {
        sink_text(out, "  ");
        write_clause(out, escape_plain, finding->rule->clause);
        sink_char(out, '\n');
    }
    sink_printf(out, "  %shelp%s: %s\n", colors->bold, colors->reset, finding->rule->remedy);
}

static bool is_shown(const struct report_settings *settings, const struct file_record *record,
                     const struct pixvet_rule *rule, bool waived)
{
    return !settings->quiet || (!waived && rule_fails_file(settings, record->report, rule));
}

static void render(struct sink *out, const struct report_settings *settings,
                   const struct file_record *record)
{
    const struct colors *colors = terminal_colors(settings->color);
    for (size_t i = 0; i < record_finding_count(record); i++) {
        const struct pixvet_finding *finding = record_finding(record, i);
        const bool waived = record_waived(record, i);
        if (!is_shown(settings, record, finding->rule, waived))
            continue;
        write_heading(out, colors, record->path, finding->rule, waived);
        escape_plain(out, finding->message);
        sink_text(out, waived ? " (waived)\n" : "\n");
        if (!waived)
            write_details(out, colors, record->input, finding);
    }
    for (struct omission omission = {0}; record_next_omission(record, &omission);) {
        const bool waived = omission.waived >= omission.count;
        if (!is_shown(settings, record, omission.rule, waived))
            continue;
        write_heading(out, colors, record->path, omission.rule, waived);
        write_omission(out, &omission);
        sink_char(out, '\n');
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
    if (writer->settings->rule_counts)
        write_rule_counts(writer, colors);
    if (writer->settings->quiet)
        return;
    const bool passed = writer->totals.failed == 0 && writer->totals.incomplete == 0;
    sink_text(writer->out, passed ? colors->good : colors->bold);
    write_totals(writer->out, &writer->totals);
    sink_printf(writer->out, "%s\n", colors->reset);
}

const struct report_format text_format = {.name = "text", .render = render, .tail = tail};
