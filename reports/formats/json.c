/* One JSON document for the whole run. */
#include <inttypes.h>

#include "reports/formats/format.h"
#include "reports/json_values.h"

static void head(struct report_writer *writer)
{
    write_json_opening(writer->out);
    fputs(",\n \"files\": [", writer->out);
}

static void render(FILE *out, const struct report_settings *settings,
                   const struct file_record *record)
{
    (void)settings;
    fputs("\n  ", out);
    write_json_record(out, record);
}

static void write_rule_counts(const struct report_writer *writer)
{
    const char *separator = "";
    fputs(",\n \"rules\": {", writer->out);
    for (const struct pixvet_rule *rule = NULL; (rule = next_commonest_rule(writer, rule));) {
        const struct rule_tally *tally = &writer->rules[rule_index(rule)];
        fprintf(writer->out,
                "%s\n  \"%s\": {\"findings\": %" PRIu64 ", \"waived\": %" PRIu64
                ", \"files\": %" PRIu64 "}",
                separator, rule->id, tally->findings, tally->waived, tally->files);
        separator = ",";
    }
    fputc('}', writer->out);
}

static void tail(struct report_writer *writer)
{
    fputs("],\n \"summary\": {", writer->out);
    for (enum pixvet_verdict verdict = PIXVET_VALID; verdict <= PIXVET_UNDECIDED; verdict++)
        fprintf(writer->out, "%s\"%s\": %" PRIu64, verdict == PIXVET_VALID ? "" : ", ",
                pixvet_verdict_name(verdict), writer->totals.verdicts[verdict]);
    fputc('}', writer->out);
    if (writer->settings->rule_counts)
        write_rule_counts(writer);
    fputs("}\n", writer->out);
}

const struct report_format json_format = {
    .name = "json", .separator = ",", .render = render, .head = head, .tail = tail};
