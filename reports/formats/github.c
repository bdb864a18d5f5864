/* GitHub Actions workflow commands, which annotate the files of a pull request. */
#include "reports/formats/format.h"
#include "reports/wording.h"

static void begin_command(struct sink *out, const char *path, const struct pixvet_rule *rule,
                          bool waived)
{
    static const char *const commands[] = {
        [PIXVET_NOTE] = "notice", [PIXVET_WARNING] = "warning", [PIXVET_ERROR] = "error"};
    /* GitHub shows few annotations for a step, so waived findings go to the debug log. */
    if (waived) {
        sink_text(out, "::debug::");
    } else {
        sink_printf(out, "::%s file=", commands[rule->severity]);
        escape_workflow_property(out, path);
        sink_printf(out, ",line=1,title=%s::", rule->id);
    }
    /* The log shows the message alone. */
    escape_workflow_data(out, path);
    sink_printf(out, ": [%s] ", rule->id);
}

static void render(struct sink *out, const struct report_settings *settings,
                   const struct file_record *record)
{
    (void)settings;
    const char *path = repository_path(record);
    for (size_t i = 0; i < record_finding_count(record); i++) {
        const struct pixvet_finding *finding = record_finding(record, i);
        begin_command(out, path, finding->rule, record_waived(record, i));
        write_description(out, escape_workflow_data, "%0A", finding, record_waived(record, i));
        sink_char(out, '\n');
    }
    for (struct omission omission = {0}; record_next_omission(record, &omission);) {
        begin_command(out, path, omission.rule, omission.waived >= omission.count);
        write_omission(out, &omission);
        sink_char(out, '\n');
    }
}

static void tail(struct report_writer *writer)
{
    write_totals(writer->out, &writer->totals);
    sink_char(writer->out, '\n');
}

const struct report_format github_format = {.name = "github", .render = render, .tail = tail};
