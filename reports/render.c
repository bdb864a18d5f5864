/* Turning a file's record into text and counts that outlive it. */
#include <stdlib.h>
#include <string.h>

#include "reports/formats/format.h"

static bool render_text(render_fn *render, const struct report_settings *settings,
                        const struct file_record *record, struct rendered_text *text)
{
    if (!render)
        return true;
    FILE *stream = open_memstream(&text->bytes, &text->size);
    if (!stream)
        return false;
    render(stream, settings, record);
    const bool whole = !ferror(stream);
    return fclose(stream) == 0 && whole && text->bytes;
}

static void tally(struct rendered_record *rendered, enum pixvet_severity fail_on,
                  const struct pixvet_rule *rule, uint64_t count, uint64_t waived)
{
    struct rule_tally *sum = &rendered->rules[rule_index(rule)];
    sum->findings += count;
    sum->waived += waived;
    sum->files = 1;
    rendered->failed |= rule->severity >= fail_on && waived < count;
}

static bool tally_findings(struct rendered_record *rendered, enum pixvet_severity fail_on,
                           const struct file_record *record)
{
    if (record_finding_count(record) == 0)
        return true;
    rendered->rules = calloc(pixvet_rule_count(), sizeof *rendered->rules);
    if (!rendered->rules)
        return false;
    for (size_t i = 0; i < record_finding_count(record); i++)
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
    rendered->path = strdup(record->path);
    rendered->verdict = record->report->verdict;
    rendered->complete = record->report->complete;
    if (rendered->path && tally_findings(rendered, settings->fail_on, record) &&
        render_text(settings->format->render, settings, record, &rendered->text) &&
        render_text(settings->format->illustrate, settings, record, &rendered->illustration))
        return rendered;
    rendered_record_free(rendered);
    return NULL;
}

size_t rendered_record_size(const struct rendered_record *rendered)
{
    if (!rendered)
        return 0;
    return sizeof *rendered + strlen(rendered->path) + rendered->text.size +
           rendered->illustration.size +
           (rendered->rules ? pixvet_rule_count() * sizeof *rendered->rules : 0);
}

void rendered_record_free(struct rendered_record *rendered)
{
    if (!rendered)
        return;
    free(rendered->path);
    free(rendered->rules);
    free(rendered->text.bytes);
    free(rendered->illustration.bytes);
    free(rendered);
}
