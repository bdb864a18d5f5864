/* GitHub Actions workflow commands, which annotate the files of a pull request. */
#include "reports/formats/format.h"
#include "reports/wording.h"

static void begin_command(FILE *out, const char *path, const struct pixvet_rule *rule, bool waived)
{
    static const char *const commands[] = {
        [PIXVET_NOTE] = "notice", [PIXVET_WARNING] = "warning", [PIXVET_ERROR] = "error"};
    /* GitHub shows few annotations for a step, so waived findings go to the debug log. */
    if (waived) {
        fputs("::debug::", out);
    } else {
        fprintf(out, "::%s file=", commands[rule->severity]);
        put_workflow_property(out, path);
        fprintf(out, ",line=1,title=%s::", rule->id);
    }
    /* The log shows the message alone. */
    put_workflow_data(out, path);
    fprintf(out, ": [%s] ", rule->id);
}

static void render(FILE *out, const struct report_settings *settings,
                   const struct file_record *record)
{
    (void)settings;
    const char *path = repository_path(record);
    for (size_t i = 0; i < record_finding_count(record); i++) {
        const struct pixvet_finding *finding = record_finding(record, i);
        begin_command(out, path, finding->rule, record_waived(record, i));
        write_description(out, put_workflow_data, "%0A", finding, record_waived(record, i));
        fputc('\n', out);
    }
    for (struct omission omission = {0}; record_next_omission(record, &omission);) {
        begin_command(out, path, omission.rule, omission.waived >= omission.count);
        write_omission(out, &omission);
        fputc('\n', out);
    }
}

static void tail(struct report_writer *writer)
{
    write_totals(writer->out, &writer->totals);
    fputc('\n', writer->out);
}

const struct report_format github_format = {.name = "github", .render = render, .tail = tail};
