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

static void write_heading(FILE *out, const struct colors *colors, const char *path,
                          const struct pixvet_rule *rule, bool waived)
{
    fputs(waived ? colors->faint : colors->bold, out);
    if (may_start_log_command(path))
        fputs("./", out);
    put_plain(out, path);
    fprintf(out, "%s: %s%s[%s]%s: ", colors->reset,
            waived ? colors->faint : colors->severity[rule->severity],
            pixvet_severity_name(rule->severity), rule->id, colors->reset);
}

static void write_excerpt(FILE *out, const struct colors *colors, const struct excerpt *excerpt,
                          enum pixvet_severity severity)
{
    const int margin = fprintf(out, "  %08" PRIx64 " ", excerpt->start);
    for (size_t i = 0; i < excerpt->count; i++)
        fprintf(out, " %02x", excerpt->bytes[i]);
    fprintf(out, "\n%*s%s^^%s%s\n", margin + 1 + 3 * (int)excerpt->marked, "",
            colors->severity[severity], excerpt->marked == excerpt->count ? " end of file" : "",
            colors->reset);
}

static void write_details(FILE *out, const struct colors *colors, const struct pixvet_input *input,
                          const struct pixvet_finding *finding)
{
    if (finding_has_place(finding)) {
        fputs("  ", out);
        write_place(out, put_plain, finding);
        fputc('\n', out);
    }
    struct excerpt excerpt;
    if (read_excerpt(input, finding->offset, &excerpt))
        write_excerpt(out, colors, &excerpt, finding->rule->severity);
    if (finding->rule->clause) {
        fputs("  ", out);
        write_clause(out, put_plain, finding->rule->clause);
        fputc('\n', out);
    }
    fprintf(out, "  %shelp%s: %s\n", colors->bold, colors->reset, finding->rule->remedy);
}

static bool is_shown(const struct report_settings *settings, const struct pixvet_rule *rule,
                     bool waived)
{
    return !settings->quiet || (!waived && rule_fails_run(rule, settings->fail_on));
}

static void render(FILE *out, const struct report_settings *settings,
                   const struct file_record *record)
{
    const struct colors *colors = terminal_colors(settings->color);
    for (size_t i = 0; i < record_finding_count(record); i++) {
        const struct pixvet_finding *finding = record_finding(record, i);
        const bool waived = record_waived(record, i);
        if (!is_shown(settings, finding->rule, waived))
            continue;
        write_heading(out, colors, record->path, finding->rule, waived);
        put_plain(out, finding->message);
        fputs(waived ? " (waived)\n" : "\n", out);
        if (!waived)
            write_details(out, colors, record->input, finding);
    }
    for (struct omission omission = {0}; record_next_omission(record, &omission);) {
        const bool waived = omission.waived >= omission.count;
        if (!is_shown(settings, omission.rule, waived))
            continue;
        write_heading(out, colors, record->path, omission.rule, waived);
        write_omission(out, &omission);
        fputc('\n', out);
    }
}

static void write_rule_counts(const struct report_writer *writer, const struct colors *colors)
{
    const struct pixvet_rule *rule = next_commonest_rule(writer, NULL);
    if (rule)
        fprintf(writer->out, "%sfindings   waived    files  severity  rule%s\n", colors->bold,
                colors->reset);
    for (; rule; rule = next_commonest_rule(writer, rule)) {
        const struct rule_tally *tally = &writer->rules[rule_index(rule)];
        fprintf(writer->out, "%8" PRIu64 " %8" PRIu64 " %8" PRIu64 "  %s%-8s%s  %s\n",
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
    fputs(passed ? colors->good : colors->bold, writer->out);
    write_totals(writer->out, &writer->totals);
    fprintf(writer->out, "%s\n", colors->reset);
}

const struct report_format text_format = {.name = "text", .render = render, .tail = tail};
