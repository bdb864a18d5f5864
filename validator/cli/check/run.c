#include "check/run.h"

#include <stdlib.h>
#include <string.h>

#include "check/against.h"
#include "common/arguments.h"
#include "common/pipeline.h"
#include "platform/files.h"

struct file_job {
    struct run *run;
    char *path;
    int search_error;
    bool has_findings;
    struct rendered_record *rendered;
    struct waiver_log log;
};

/* What a job holds while it is being worked on. */
struct file_work {
    struct file_job *job;
    struct treatment treatment;
    struct deadline deadline;
    struct source source;
    bool is_open;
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
    struct file_job *job = heap_array(1, sizeof *job);
    *job = (struct file_job){.run = run, .path = path, .search_error = error};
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

/* Takes over the record's report. */
static void render(struct file_job *job, const struct treatment *treatment,
                   struct file_record record)
{
    const struct run *run = job->run;
    struct report_settings settings = run->settings;
    settings.fail_on = treatment->fail_on;
    settings.fail_on_damage = treatment->fail_on_damage;
    job->log.new_anchor = run->new_anchor.directory ? &run->new_anchor : NULL;
    job->log.settings = &settings;
    struct waivers waivers = waive(&record, &run->request->project, treatment->ignored, &job->log);
    job->log.settings = NULL;
    record.waived = waivers.findings;
    record.waived_omitted = waivers.omitted;
    char *relative = repository_path_of(run, job->path);
    record.repository_path = relative;
    job->rendered = render_record(&settings, &record);
    free(relative);
    job->has_findings = record_finding_count(&record) > 0;
    waivers_free(&waivers);
    pixvet_report_free(record.report);
}

static bool open_file(struct file_work *work, struct problem *problem)
{
    const struct check_request *request = work->job->run->request;
    const struct source_terms terms = {.max_size = work->treatment.options.max_file_size,
                                       .refuse_links = request->project.search.refuse_links,
                                       .expects_image = true,
                                       .deadline = &work->deadline};
    if (work->job->search_error)
        return fail(problem, "%s", strerror(work->job->search_error));
    if (!work->is_open)
        work->is_open = source_open_on_terms(&work->source, work->job->path, &terms, problem);
    if (request->inputs.all_files)
        work->source.input.name = NULL;
    return work->is_open;
}

static void judge(struct file_work *work)
{
    struct original *original = work->job->run->original;
    const struct pixvet_options *options = &work->treatment.options;
    struct file_record record = {.path = work->job->path, .options = options};
    struct problem problem;
    struct mismatch mismatch;
    record.input = open_file(work, &problem) ? &work->source.input : NULL;
    if (!record.input) {
        record.report = pixvet_report_unreadable(problem.text);
    } else if (original) {
        record.report = check_against(original, record.input, options, &mismatch);
        record.extra = mismatch.finding.rule ? &mismatch.finding : NULL;
    } else {
        record.report = pixvet_check(record.input, options);
    }
    render(work->job, &work->treatment, record);
}

static bool attempt_job(void *user, bool last_attempt)
{
    struct file_work *work = user;
    struct file_job *job = work->job;
    struct account account;
    deadline_start(&work->deadline, work->treatment.timeout, &work->treatment.options);
    account_open(&account, &job->run->turns, &work->deadline, &work->treatment.options);
    judge(work);
    account_close(&account);

    const bool fell_short =
        account.was_refused || !job->rendered || is_shortage(work->source.error);
    const bool done = last_attempt || !fell_short;
    /* What came through a pipe cannot be had again. A file gives up its descriptor meanwhile. */
    if (work->is_open && (done || !work->source.memory)) {
        source_close(&work->source);
        work->is_open = false;
    }
    if (!done) {
        rendered_record_free(job->rendered);
        waiver_log_free(&job->log);
    }
    return done;
}

static size_t work_on_job(void *user, void *item)
{
    struct run *run = user;
    struct file_job *job = item;
    struct file_work work = {.job = job,
                             .treatment = project_treatment(&run->request->project, job->path)};
    attempt_in_crowd(run->walk.crowd, attempt_job, &work);
    free(work.treatment.ignored);
    return job->rendered ? rendered_record_size(job->rendered) : 0;
}

static bool deliver_job(void *user, void *item)
{
    struct run *run = user;
    struct file_job *job = item;
    waiver_log_merge(&run->log, &job->log);
    if (job->has_findings)
        progress_erase(&run->progress);
    const bool written = writer_add(run->writer, job->rendered);
    progress_count_file(&run->progress);
    free(job->path);
    free(job);
    return written;
}

/* One file is not worth the start of a thread. */
static size_t thread_count(const struct check_request *request)
{
    const struct operands *operands = &request->inputs.operands;
    if (!request->inputs.files_from && operands->count == 1 && !is_directory(operands->items[0]))
        return 1;
    const size_t wanted = request->jobs ? (size_t)request->jobs : processor_count();
    return wanted < MOST_THREADS ? wanted : MOST_THREADS;
}

void run_checks(struct run *run, uint64_t max_memory)
{
    const size_t threads = turns_open(&run->turns, max_memory, thread_count(run->request));
    struct crowd crowd = {.monitor = MONITOR_INIT};
    run->walk.crowd = threads > 1 ? &crowd : NULL;
    run_pipeline(&(struct stages){take_job, work_on_job, deliver_job, run}, threads);
    run->walk.crowd = NULL;
    progress_erase(&run->progress);
}
