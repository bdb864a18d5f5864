/* Turning a file's record into text and counts that outlive it. */
#include <stdlib.h>
#include <string.h>

#include "reports/formats/format.h"
#include "reports/writer.h"

static bool render_text(render_fn *render, const struct report_settings *settings,
                        const struct outline *outline, struct collected *text)
{
    struct sink out = memory_sink(text);
    if (render)
        render(&out, settings, outline);
    return !out.error;
}

static bool render_texts(struct rendered_record *rendered, struct report_settings settings,
                         const struct file_record *record)
{
    const struct report_format *format = settings.format;
    settings.quiet &= format->may_be_quiet;
    struct outline outline;
    const bool whole =
        outline_record(&outline, &settings, record) &&
        render_text(format->render, &settings, &outline, &rendered->text) &&
        render_text(format->illustrate, &settings, &outline, &rendered->illustration);
    outline_free(&outline);
    return whole;
}

static void tally(struct rendered_record *rendered, const struct report_settings *settings,
                  const struct file_record *record, const struct pixvet_rule *rule, uint64_t count,
                  uint64_t waived)
{
    struct rule_tally *sum = &rendered->rules[rule_index(rule)];
    sum->findings += count;
    sum->waived += waived;
    sum->files = 1;
    rendered->failed |= waived < count && rule_condemns_file(settings, record->report, rule);
    rendered->has_warnings |= waived < count && rule->severity >= PIXVET_WARNING;
}

/* pixvet fix leaves waived findings alone, and damage that it cannot undo. */
static void count_repairable(struct rendered_record *rendered, const struct file_record *record)
{
    if (record->report->pixels != PIXVET_PIXELS_INTACT)
        return;
    for (size_t i = 0; i < record_finding_count(record); i++) {
        const struct pixvet_finding *finding = record_finding(record, i);
        rendered->repairable[finding->rule->repair] += !finding->echo && !record_waived(record, i);
    }
    for (struct omission omission = {0}; record_next_omission(record, &omission);)
        rendered->repairable[omission.rule->repair] += omission.count - omission.waived;
}

static bool tally_findings(struct rendered_record *rendered, const struct report_settings *settings,
                           const struct file_record *record)
{
    if (record_finding_count(record) == 0)
        return true;
    rendered->rules = calloc(pixvet_rule_count(), sizeof *rendered->rules);
    if (!rendered->rules)
        return false;
    for (size_t i = 0; i < record_finding_count(record); i++)
        tally(rendered, settings, record, record_finding(record, i)->rule, 1,
              record_waived(record, i));
    for (struct omission omission = {0}; record_next_omission(record, &omission);)
        tally(rendered, settings, record, omission.rule, omission.count, omission.waived);
    count_repairable(rendered, record);
    return true;
}

struct rendered_record *render_record(const struct report_settings *settings,
                                      const struct file_record *record)
{
    struct rendered_record *rendered = malloc(sizeof *rendered);
    if (!rendered)
        return NULL;
    *rendered = (struct rendered_record){
        .path = copy_of_text(record->path),
        .repository_path = copy_of_text(repository_path(record)),
        .size = record->input ? (int64_t)record->input->size : PIXVET_NONE,
        .verdict = record->report->verdict,
        .complete = record->report->complete,
        .first_broken = first_rule_broken(record),
    };
    if (rendered->path && rendered->repository_path && tally_findings(rendered, settings, record) &&
        render_texts(rendered, *settings, record))
        return rendered;
    rendered_record_free(rendered);
    return NULL;
}

size_t rendered_record_size(const struct rendered_record *rendered)
{
    if (!rendered)
        return 0;
    return sizeof *rendered + strlen(rendered->path) + strlen(rendered->repository_path) +
           rendered->text.capacity + rendered->illustration.capacity +
           (rendered->rules ? pixvet_rule_count() * sizeof *rendered->rules : 0);
}

void rendered_record_free(struct rendered_record *rendered)
{
    if (!rendered)
        return;
    free(rendered->path);
    free(rendered->repository_path);
    free(rendered->rules);
    free(rendered->text.bytes);
    free(rendered->illustration.bytes);
    free(rendered);
}
