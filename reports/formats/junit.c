/* JUnit XML: a test case for each file. An unfinished check is an error, and not a failure. */
#include <errno.h>
#include <inttypes.h>

#include "reports/annotation.h"
#include "reports/formats/format.h"
#include "reports/junit_frame.h"
#include "reports/unique_names.h"
#include "reports/wording.h"

struct junit {
    struct unique_names names; /* A file can be named twice. */
    uint64_t failures;
};

static const struct pixvet_rule *first_failing(const struct report_settings *settings,
                                               const struct outline *outline,
                                               const struct entries *entries)
{
    for (size_t i = 0; i < entries->count; i++) {
        const struct entry *entry = &entries->items[i];
        if (!entry_is_waived(entry) &&
            rule_fails_file(settings, outline->record->report, entry->rule))
            return entry->rule;
    }
    return NULL;
}

/* The rule that stopped the check, else the first that fails the run; NULL if the file passes. */
static const struct pixvet_rule *deciding_rule(const struct report_settings *settings,
                                               const struct outline *outline)
{
    for (size_t i = 0; i < record_finding_count(outline->record); i++)
        if (record_finding(outline->record, i)->rule->incomplete)
            return record_finding(outline->record, i)->rule;
    const struct pixvet_rule *rule = first_failing(settings, outline, &outline->entries);
    return rule ? rule : first_failing(settings, outline, &outline->echoes);
}

static void write_findings(struct sink *out, const struct outline *outline)
{
    for (struct annotation annotation = {.outline = outline}; next_annotation(&annotation);) {
        const struct pixvet_rule *rule = annotation.entry->rule;
        sink_printf(out, "%s[%s]: ", pixvet_severity_name(rule->severity), rule->id);
        write_annotation(out, escape_markup, "\n  ", &annotation);
        sink_char(out, '\n');
    }
    if (outline->waived > 0)
        sink_printf(out, "%" PRIu64 " finding%s waived\n", outline->waived,
                    plural(outline->waived));
}

/* All that follows the name. There is no file attribute, since Jenkins's schema forbids it. */
static void render(struct sink *out, const struct report_settings *settings,
                   const struct outline *outline)
{
    if (record_finding_count(outline->record) == 0) {
        sink_text(out, "/>\n");
        return;
    }
    const struct pixvet_rule *rule = deciding_rule(settings, outline);
    const char *element = !rule ? "system-out" : rule->incomplete ? "error" : "failure";
    sink_printf(out, ">\n   <%s", element);
    if (rule) {
        sink_printf(out, " type=\"%s\" message=\"", rule->id);
        escape_markup(out, outline->cause && !rule->incomplete ? outline->cause->message
                                                               : rule->summary);
        sink_char(out, '"');
    }
    sink_char(out, '>');
    write_findings(out, outline);
    sink_printf(out, "</%s>\n  </testcase>\n", element);
}

static size_t spool_for(const struct rendered_record *rendered)
{
    (void)rendered;
    return 0;
}

static void add(struct report_writer *writer, const struct rendered_record *rendered)
{
    struct junit *junit = writer->state;
    const char *name = unique_name(&junit->names, rendered->repository_path);
    if (!name) {
        sink_fail(writer->out, ENOMEM);
        return;
    }
    junit->failures += rendered->failed && rendered->complete;
    sink_text(writer->body, "  <testcase classname=\"pixvet\" name=\"");
    sink_text(writer->body, name);
    sink_char(writer->body, '"');
    write_rendered(writer->body, &rendered->text);
}

static void head(struct report_writer *writer)
{
    const struct junit *junit = writer->state;
    write_junit_head(writer->out, "pixvet", writer->totals.files, junit->failures,
                     writer->totals.incomplete);
}

static void tail(struct report_writer *writer)
{
    struct junit *junit = writer->state;
    write_junit_tail(writer->out);
    unique_names_free(&junit->names);
}

const struct report_format junit_format = {.name = "junit",
                                           .extensions = {".xml"},
                                           .spool_for = spool_for,
                                           .state_size = sizeof(struct junit),
                                           .render = render,
                                           .head = head,
                                           .add = add,
                                           .tail = tail};
