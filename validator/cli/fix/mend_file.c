#include "fix/mend_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "check/waivers.h"
#include "common/output.h"
#include "common/source.h"
#include "platform/files.h"

struct work {
    const struct fix_terms *terms;
    struct mended_file *file;
    struct treatment treatment;
    struct source source;
    struct file_info as_opened;
    bool *waived; /* By rule_index. */
};

/* Counts, by rule, the findings that are not waived. */
static uint64_t *count_standing(const struct work *work, const struct pixvet_input *input,
                                const struct pixvet_report *report, bool *waived_rules)
{
    struct file_record record = {.path = work->file->path,
                                 .report = report,
                                 .input = input,
                                 .options = &work->treatment.options};
    struct waivers waivers = waive(&record, work->terms->project, work->treatment.ignored, NULL);
    record.waived = waivers.findings;
    record.waived_omitted = waivers.omitted;
    uint64_t *counts = heap_array(pixvet_rule_count(), sizeof *counts);
    for (size_t i = 0; i < report->finding_count; i++) {
        const size_t rule = rule_index(record_finding(&record, i)->rule);
        counts[rule] += !record_waived(&record, i);
        if (waived_rules)
            waived_rules[rule] |= record_waived(&record, i);
    }
    for (struct omission omission = {0}; record_next_omission(&record, &omission);)
        counts[rule_index(omission.rule)] += omission.count - omission.waived;
    waivers_free(&waivers);
    return counts;
}

/* Under a name such as logo.png.gz or page.html, what is around the image was meant. */
static bool would_unwrap_other_name(const struct work *work, const struct pixvet_rule *rule)
{
    return !work->terms->output && !is_standard_stream(work->file->path) &&
           !has_image_extension(work->file->path) && strncmp(rule->id, "file/", 5) == 0 &&
           strcmp(rule->id, "file/png-line-endings") != 0;
}

/* A baseline counts findings, so the file is checked for it: only once a repair is in question. */
static bool is_waived(void *user, const struct pixvet_rule *rule)
{
    struct work *work = user;
    if (!work->waived) {
        work->waived = heap_array(pixvet_rule_count(), sizeof *work->waived);
        if (work->terms->project->baseline.count) {
            const struct pixvet_report *report =
                pixvet_check(&work->source.input, &work->treatment.options);
            free(count_standing(work, &work->source.input, report, work->waived));
            pixvet_report_free(report);
        }
    }
    const size_t index = rule_index(rule);
    return would_unwrap_other_name(work, rule) || work->waived[index] ||
           (work->treatment.ignored && work->treatment.ignored[index]);
}

static bool is_as_opened(const struct work *work)
{
    struct file_info now;
    return path_info(work->file->path, &now) && is_same_file(&now, &work->as_opened) &&
           now.size == work->as_opened.size && now.changed == work->as_opened.changed;
}

/* The old file is given up only once the new one is on the disk. */
static bool write_file(struct work *work, const void *data, size_t size)
{
    struct problem *problem = &work->file->problem;
    const bool in_place = !work->terms->output;
    struct output output;
    if (!output_open(&output, in_place ? work->file->path : work->terms->output, problem))
        return false;
    fwrite(data, 1, size, output.stream);
    if (output_sound(&output) &&
        (output.temporary ? !flush_to_disk(output.stream) : fflush(output.stream) != 0))
        output.error = errno;
    if (output.error)
        fail(problem, "cannot write %s: %s", output.name, strerror(output.error));
    else if (in_place && (!output.temporary || !is_as_opened(work)))
        fail(problem, "it is left alone, since it changed while it was being repaired");
    else if (output_finish(&output) != STATUS_PASSED)
        fail(problem, "the repaired file could not be put in its place");
    output_discard(&output);
    return !*problem->text;
}

/* With -o, a file that needs no repair is copied, so that the output is always there. */
static void deliver(struct work *work)
{
    struct mended_file *file = work->file;
    const struct pixvet_fix_result *result = file->result;
    const size_t old_size = (size_t)work->source.input.size;
    char *copy =
        work->terms->output && result->outcome == PIXVET_FIX_UNCHANGED
            ? source_bytes(&work->source, work->treatment.options.max_file_size, &file->problem)
            : NULL;
    /* Windows does not replace a file that is open. */
    source_close(&work->source);
    if (copy)
        file->is_written = write_file(work, copy, old_size);
    else if (result->data)
        file->is_written = write_file(work, result->data, result->size);
    free(copy);
}

static void mend_open_file(struct work *work)
{
    const struct fix_terms *terms = work->terms;
    struct mended_file *file = work->file;
    const struct pixvet_input *input = &work->source.input;
    const struct pixvet_fix_result *result = file->result =
        pixvet_fix(input, &work->treatment.options, terms->flags, is_waived, work);

    const struct pixvet_input repaired =
        result->data ? pixvet_input_memory(result->data, result->size) : *input;
    const struct file_record judged = {.path = file->path,
                                       .report = terms->dry_run ? result->before : result->after,
                                       .input = terms->dry_run ? input : &repaired};
    file->remaining = count_standing(work, &repaired, result->after, NULL);
    file->status = result->outcome == PIXVET_FIX_UNDECIDED
                       ? STATUS_TROUBLE
                       : status_under_treatment(&judged, terms->project, &work->treatment);
    if (result->data && !terms->output && work->as_opened.names > 1)
        file->other_names = work->as_opened.names - 1;
    if (!terms->dry_run)
        deliver(work);
}

struct mended_file mend_file(const struct fix_terms *terms, const char *path)
{
    struct mended_file file = {.path = path};
    struct work work = {terms, &file, .treatment = project_treatment(terms->project, path)};
    struct deadline deadline;
    deadline_start(&deadline, work.treatment.timeout, &work.treatment.options);
    const struct source_terms source_terms = {.max_size = work.treatment.options.max_file_size,
                                              .refuse_links = terms->project->search.refuse_links,
                                              .deadline = &deadline};
    const bool is_regular = !is_standard_stream(path) && path_info(path, &work.as_opened) &&
                            work.as_opened.kind == KIND_REGULAR;
    if (source_open_on_terms(&work.source, path, &source_terms, &file.problem)) {
        if (is_regular || terms->output || terms->dry_run)
            mend_open_file(&work);
        else
            fail(&file.problem,
                 "only a regular file can be repaired in place; name a file with -o");
        source_close(&work.source);
    }
    if (*file.problem.text)
        file.status = STATUS_TROUBLE;
    free(work.waived);
    free(work.treatment.ignored);
    return file;
}

void forget_mended_file(struct mended_file *file)
{
    pixvet_fix_free(file->result);
    free(file->remaining);
}
