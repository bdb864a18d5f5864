/* JUnit XML: a test case for each file. An unfinished check is an error, and not a failure. */
#include <errno.h>
#include <inttypes.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "reports/formats/format.h"
#include "reports/junit_frame.h"
#include "reports/wording.h"

/* CI services keep only one of the tests that share a name, and a file can be named twice. */
struct used_name {
    char *name;
    uint64_t uses;
};

struct junit {
    void *used_names; /* A tsearch tree. */
    uint64_t failures;
};

static int compare_names(const void *left, const void *right)
{
    const struct used_name *a = left, *b = right;
    return strcmp(a->name, b->name);
}

static void free_name(struct used_name *used)
{
    free(used->name);
    free(used);
}

/* Counts a use of the path's name, which has a suffix if copy is above 1. NULL without memory. */
static struct used_name *use_name(struct junit *junit, const char *path, uint64_t copy)
{
    struct used_name *wanted = calloc(1, sizeof *wanted);
    size_t size;
    FILE *name = wanted ? open_memstream(&wanted->name, &size) : NULL;
    if (!name) {
        free(wanted);
        return NULL;
    }
    put_markup(name, path);
    if (copy > 1)
        fprintf(name, " (%" PRIu64 ")", copy);
    fputc('\0', name); /* MSan misses the one that libc adds to an exactly full buffer. */
    const bool named = fclose(name) == 0 && wanted->name;
    struct used_name **node = named ? tsearch(wanted, &junit->used_names, compare_names) : NULL;
    if (!node || *node != wanted)
        free_name(wanted);
    if (!node)
        return NULL;
    (*node)->uses++;
    return *node;
}

static const char *unique_name(struct junit *junit, const char *path)
{
    struct used_name *used = use_name(junit, path, 1);
    for (uint64_t copy = used ? used->uses : 0; used && used->uses > 1; copy++)
        used = use_name(junit, path, copy);
    return used ? used->name : NULL;
}

/* The rule that stopped the check, else the first that fails the run; NULL if the file passes. */
static const struct pixvet_rule *deciding_rule(const struct report_settings *settings,
                                               const struct file_record *record)
{
    const struct pixvet_rule *first = NULL;
    for (size_t i = 0; i < record_finding_count(record); i++) {
        const struct pixvet_rule *rule = record_finding(record, i)->rule;
        if (rule->incomplete)
            return rule;
        if (!first && !record_waived(record, i) && rule_fails_run(rule, settings->fail_on))
            first = rule;
    }
    for (struct omission omission = {0}; !first && record_next_omission(record, &omission);)
        if (omission.waived < omission.count && rule_fails_run(omission.rule, settings->fail_on))
            first = omission.rule;
    return first;
}

static void write_findings(FILE *out, const struct file_record *record)
{
    for (size_t i = 0; i < record_finding_count(record); i++) {
        const struct pixvet_finding *finding = record_finding(record, i);
        fprintf(out, "%s[%s]: ", pixvet_severity_name(finding->rule->severity), finding->rule->id);
        write_description(out, put_markup, "\n  ", finding, record_waived(record, i));
        fputc('\n', out);
    }
    for (struct omission omission = {0}; record_next_omission(record, &omission);) {
        fprintf(out, "%s[%s]: ", pixvet_severity_name(omission.rule->severity), omission.rule->id);
        write_omission(out, &omission);
        fputc('\n', out);
    }
}

/* All that follows the name attribute. */
static void render(FILE *out, const struct report_settings *settings,
                   const struct file_record *record)
{
    fputs(" file=\"", out);
    put_markup(out, repository_path(record));
    if (record_finding_count(record) == 0) {
        fputs("\"/>\n", out);
        return;
    }
    const struct pixvet_rule *rule = deciding_rule(settings, record);
    const char *element = !rule ? "system-out" : rule->incomplete ? "error" : "failure";
    fprintf(out, "\">\n   <%s", element);
    if (rule) {
        fprintf(out, " type=\"%s\" message=\"", rule->id);
        put_markup(out, rule->summary);
        fputc('"', out);
    }
    fputc('>', out);
    write_findings(out, record);
    fprintf(out, "</%s>\n  </testcase>\n", element);
}

static void add(struct report_writer *writer, const struct rendered_record *rendered)
{
    struct junit *junit = writer->state;
    const char *name = unique_name(junit, rendered->repository_path);
    if (!name) {
        writer->error = ENOMEM;
        return;
    }
    junit->failures += rendered->failed && rendered->complete;
    fprintf(writer->body, "  <testcase classname=\"pixvet\" name=\"%s\"", name);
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
    while (junit->used_names) {
        struct used_name *root = *(struct used_name **)junit->used_names;
        tdelete(root, &junit->used_names, compare_names);
        free_name(root);
    }
}

const struct report_format junit_format = {.name = "junit",
                                           .spools = true,
                                           .state_size = sizeof(struct junit),
                                           .render = render,
                                           .head = head,
                                           .add = add,
                                           .tail = tail};
