/* JUnit XML: a test case for each file. An unfinished check is an error, and not a failure. */
#include <errno.h>

#include "reports/formats/format.h"
#include "reports/junit_frame.h"
#include "reports/unique_names.h"
#include "reports/wording.h"

struct junit {
    struct unique_names names; /* A file can be named twice. */
    uint64_t failures;
};

/* The rule that stopped the check, else the first that fails the run; NULL if the file passes. */
static const struct pixvet_rule *deciding_rule(const struct report_settings *settings,
                                               const struct file_record *record)
{
    const struct pixvet_rule *first = NULL;
    for (size_t i = 0; i < record_finding_count(record); i++) {
        const struct pixvet_rule *rule = record_finding(record, i)->rule;
        if (rule->incomplete)
            return rule;
        if (!first && !record_waived(record, i) && rule_fails_file(settings, record->report, rule))
            first = rule;
    }
    for (struct omission omission = {0}; !first && record_next_omission(record, &omission);)
        if (omission.waived < omission.count &&
            rule_fails_file(settings, record->report, omission.rule))
            first = omission.rule;
    return first;
}

static void write_findings(struct sink *out, const struct file_record *record)
{
    for (size_t i = 0; i < record_finding_count(record); i++) {
        const struct pixvet_finding *finding = record_finding(record, i);
        sink_printf(out, "%s[%s]: ", pixvet_severity_name(finding->rule->severity),
                    finding->rule->id);
        write_description(out, escape_markup, "\n  ", finding, record_waived(record, i));
        sink_char(out, '\n');
    }
    for (struct omission omission = {0}; record_next_omission(record, &omission);) {
        sink_printf(out, "%s[%s]: ", pixvet_severity_name(omission.rule->severity),
                    omission.rule->id);
        write_omission(out, &omission);
        sink_char(out, '\n');
    }
}

/* All that follows the name attribute. */
static void render(struct sink *out, const struct report_settings *settings,
                   const struct file_record *record)
{
    sink_text(out, " file=\"");
    escape_markup(out, repository_path(record));
    if (record_finding_count(record) == 0) {
        sink_text(out, "\"/>\n");
        return;
    }
    const struct pixvet_rule *rule = deciding_rule(settings, record);
    const char *element = !rule ? "system-out" : rule->incomplete ? "error" : "failure";
    sink_printf(out, "\">\n   <%s", element);
    if (rule) {
        sink_printf(out, " type=\"%s\" message=\"", rule->id);
        escape_markup(out, rule->summary);
        sink_char(out, '"');
    }
    sink_char(out, '>');
    write_findings(out, record);
    sink_printf(out, "</%s>\n  </testcase>\n", element);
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
                                           .spools = true,
                                           .state_size = sizeof(struct junit),
                                           .render = render,
                                           .head = head,
                                           .add = add,
                                           .tail = tail};
