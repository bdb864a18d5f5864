#include "check/run.h"

#include <stdlib.h>
#include <string.h>

#include "check/waivers.h"
#include "common/pipeline.h"

struct job {
    char *path;
    int search_error;
    bool has_findings;
    struct rendered_record *rendered;
    struct baseline accepted;
};

static void *take_job(void *user)
{
    struct run *run = user;
    int error;
    char *path = walk_next(&run->walk, &error);
    run->met_output = path && !outputs_spare(run->request, path, &run->output_problem);
    if (!path || run->met_output) {
        free(path);
        return NULL;
    }
    struct job *job = heap_array(1, sizeof *job);
    job->path = path;
    job->search_error = error;
    return job;
}

/* NULL for a file outside the working directory, which keeps the path that it was given. */
static char *repository_path_of(const struct run *run, const char *path)
{
    char *relative = path_from(run->request->project.working_directory, path);
    if (*relative && !leads_outside(relative))
        return relative;
    free(relative);
    return NULL;
}

static void render(const struct run *run, struct job *job, const struct treatment *treatment,
                   struct file_record record)
{
    struct waivers waivers = waive(&record, &run->request->project, treatment->ignored,
                                   run->accepted_anchor.directory ? &job->accepted : NULL);
    record.waived = waivers.findings;
    record.waived_omitted = waivers.omitted;
    struct report_settings settings = run->settings;
    settings.fail_on = treatment->fail_on;
    char *relative = repository_path_of(run, job->path);
    record.repository_path = relative;
    job->rendered = render_record(&settings, &record);
    free(relative);
    job->has_findings = record_finding_count(&record) > 0;
    waivers_free(&waivers);
    pixvet_report_free(record.report);
}

static void judge(const struct run *run, struct job *job, const struct treatment *treatment)
{
    const struct pixvet_options *options = &treatment->options;
    struct file_record record = {.path = job->path, .options = options};
    struct source source;
    struct problem problem;
    if (job->search_error || !source_open(&source, job->path, options->max_file_size, &problem)) {
        record.report = pixvet_report_unreadable(job->search_error ? strerror(job->search_error)
                                                                   : problem.text);
        render(run, job, treatment, record);
        return;
    }

    struct mismatch mismatch;
    record.input = &source.input;
    if (run->original) {
        record.report = check_against(run->original, &source.input, options, &mismatch);
        record.extra = mismatch.finding.rule ? &mismatch.finding : NULL;
    } else {
        record.report = pixvet_check(&source.input, options);
    }
    render(run, job, treatment, record);
    source_close(&source);
}

static size_t work_on_job(void *user, void *item)
{
    struct run *run = user;
    struct job *job = item;
    struct treatment treatment = project_treatment(&run->request->project, job->path);
    struct account account;
    account_open(&account, &run->turns, &treatment.options);
    judge(run, job, &treatment);
    account_close(&account);
    free(treatment.ignored);
    return job->rendered ? rendered_record_size(job->rendered) : 0;
}

static bool deliver_job(void *user, void *item)
{
    struct run *run = user;
    struct job *job = item;
    for (size_t i = 0; i < job->accepted.count; i++) {
        const struct baseline_entry *entry = &job->accepted.entries[i];
        char *located = anchor_locate(&run->accepted_anchor, entry->path);
        baseline_add(&run->accepted, located, entry->rule, entry->count);
        free(located);
    }
    if (job->has_findings)
        progress_erase(&run->progress);
    const bool written = writer_add(run->writer, job->rendered);
    progress_count_file(&run->progress);
    baseline_free(&job->accepted);
    free(job->path);
    free(job);
    return written;
}

void run_checks(struct run *run, size_t threads)
{
    const struct stages stages = {take_job, work_on_job, deliver_job, run};
    run_pipeline(&stages, threads);
    progress_erase(&run->progress);
}
