/* GitHub Actions workflow commands, which annotate the files of a pull request. */
#include "reports/annotation.h"
#include "reports/formats/format.h"
#include "reports/wording.h"

static void write_command(struct sink *out, const char *path, const struct annotation *annotation)
{
    static const char *const commands[] = {
        [PIXVET_NOTE] = "notice", [PIXVET_WARNING] = "warning", [PIXVET_ERROR] = "error"};
    const struct pixvet_rule *rule = annotation->entry->rule;
    /* GitHub shows few annotations for a step, so waived findings go to the debug log. */
    if (entry_is_waived(annotation->entry)) {
        sink_text(out, "::debug::");
    } else {
        sink_printf(out, "::%s file=", commands[rule->severity]);
        escape_workflow_property(out, path);
        sink_printf(out, ",line=1,title=%s::", rule->id);
    }
    /* The log shows the message alone. */
    escape_workflow_data(out, path);
    sink_printf(out, ": [%s] ", rule->id);
    write_annotation(out, escape_workflow_data, "%0A", annotation);
    sink_char(out, '\n');
}

static void render(struct sink *out, const struct report_settings *settings,
                   const struct outline *outline)
{
    (void)settings;
    for (struct annotation annotation = {.outline = outline}; next_annotation(&annotation);)
        write_command(out, repository_path(outline->record), &annotation);
}

static void tail(struct report_writer *writer)
{
    write_totals(writer->out, &writer->totals);
    sink_char(writer->out, '\n');
    if (has_repairable(&writer->totals)) {
        write_repairable(writer->out, &writer->totals);
        sink_char(writer->out, '\n');
    }
}

const struct report_format github_format = {.name = "github", .render = render, .tail = tail};
