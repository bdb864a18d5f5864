/* Turning a file's record into text and counts that outlive it. */
#include <stdlib.h>
#include <string.h>

#include "reports/formats/format.h"

bool rule_fails_file(const struct report_settings *settings, const struct pixvet_report *report,
                     const struct pixvet_rule *rule)
{
    (void)report;
    return rule->incomplete || rule->severity >= settings->fail_on;
}

static bool render_text(render_fn *render, const struct report_settings *settings,
                        const struct file_record *record, struct collected *text)
{
    struct sink out = memory_sink(text);
    if (render)
        render(&out, settings, record);
    return !out.error;
}

static char *copy_of(const char *text)
{
    const size_t size = strlen(text) + 1;
    char *copy = malloc(size);
    return copy ? memcpy(copy, text, size) : NULL;
}

/* Returns how many findings of the rule there were before. */
static uint64_t tally(struct rendered_record *rendered, enum pixvet_severity fail_on,
                      const struct pixvet_rule *rule, uint64_t count, uint64_t waived)
{
    struct rule_tally *sum = &rendered->rules[rule_index(rule)];
    sum->findings += count;
    sum->waived += waived;
    sum->files = 1;
    rendered->failed |= rule->severity >= fail_on && waived < count;
    return sum->findings - count;
}

static bool tally_findings(struct rendered_record *rendered, enum pixvet_severity fail_on,
                           const struct file_record *record, uint64_t **ranks)
{
    if (record_finding_count(record) == 0)
        return true;
    rendered->rules = calloc(pixvet_rule_count(), sizeof *rendered->rules);
    *ranks = calloc(record_finding_count(record), sizeof **ranks);
    if (!rendered->rules || !*ranks)
        return false;
    for (size_t i = 0; i < record_finding_count(record); i++)
        (*ranks)[i] =
            tally(rendered, fail_on, record_finding(record, i)->rule, 1, record_waived(record, i));
    for (struct omission omission = {0}; record_next_omission(record, &omission);)
        tally(rendered, fail_on, omission.rule, omission.count, omission.waived);
    return true;
}

struct rendered_record *render_record(const struct report_settings *settings,
                                      const struct file_record *record)
{
    struct rendered_record *rendered = calloc(1, sizeof *rendered);
    if (!rendered)
        return NULL;
    rendered->repository_path = copy_of(repository_path(record));
    rendered->verdict = record->report->verdict;
    rendered->complete = record->report->complete;
    uint64_t *ranks = NULL;
    bool whole =
        rendered->repository_path && tally_findings(rendered, settings->fail_on, record, &ranks);
    struct file_record ranked = *record;
    ranked.ranks = ranks;
    whole = whole && render_text(settings->format->render, settings, &ranked, &rendered->text) &&
            render_text(settings->format->illustrate, settings, &ranked, &rendered->illustration);
    free(ranks);
    if (whole)
        return rendered;
    rendered_record_free(rendered);
    return NULL;
}

size_t rendered_record_size(const struct rendered_record *rendered)
{
    if (!rendered)
        return 0;
    return sizeof *rendered + strlen(rendered->repository_path) + rendered->text.capacity +
           rendered->illustration.capacity +
           (rendered->rules ? pixvet_rule_count() * sizeof *rendered->rules : 0);
}

void rendered_record_free(struct rendered_record *rendered)
{
    if (!rendered)
        return;
    free(rendered->repository_path);
    free(rendered->rules);
    free(rendered->text.bytes);
    free(rendered->illustration.bytes);
    free(rendered);
}
