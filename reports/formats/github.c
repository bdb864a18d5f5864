/* GitHub Actions workflow commands, which annotate the files of a pull request. */
#include "reports/annotation.h"
#include "reports/formats/format.h"
#include "reports/wording.h"

static void write_title(struct sink *out, const struct annotation *annotation)
{
    if (annotation->is_cause)
        sink_printf(out, "cause/%s", annotation->outline->cause->kind);
    else
        sink_text(out, annotation->entry->rule->id);
}

static void write_command(struct sink *out, const char *path, const struct annotation *annotation)
{
    static const char *const commands[] = {
        [PIXVET_NOTE] = "notice", [PIXVET_WARNING] = "warning", [PIXVET_ERROR] = "error"};
    /* GitHub shows few annotations for a step, so waived findings go to the debug log. */
    if (entry_is_waived(annotation->entry)) {
        sink_text(out, "::debug::");
    } else {
        sink_printf(out, "::%s file=", commands[annotation->entry->rule->severity]);
        escape_workflow_property(out, path);
        sink_text(out, ",line=1,title=");
        write_title(out, annotation);
        sink_text(out, "::");
    }
    /* The log shows the message alone. */
    escape_workflow_data(out, path);
    sink_text(out, ": [");
    write_title(out, annotation);
    sink_text(out, "] ");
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
