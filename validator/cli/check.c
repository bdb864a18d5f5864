/* pixvet check: opens what the run needs, runs it, and settles the exit status. */
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "check/request.h"
#include "check/run.h"
#include "check/stale.h"
#include "commands.h"
#include "platform/directories.h"

struct check {
    struct check_request request;
    struct treatment usual; /* Of a file that no section of the configuration matches. */
    struct run run;
    struct original original;
    struct output report;
    struct output baseline;
};

#define UNUSABLE_ORIGINAL "cannot use %s as the original: %s"

static bool open_inputs(struct check *check, struct problem *problem)
{
    struct check_request *request = &check->request;
    struct run *run = &check->run;
    if (!project_load(&request->project, problem))
        return false;
    check->usual = project_treatment(&request->project, NULL);
    request->settings.fail_on = check->usual.fail_on;
    request->settings.fail_on_damage = check->usual.fail_on_damage;
    run->request = request;

    if (request->against) {
        run->original = &check->original;
        if (!original_open(run->original, request->against, &check->usual.options,
                           check->usual.timeout))
            return fail(problem, UNUSABLE_ORIGINAL, request->against, check->original.problem.text);
    }
    return walk_open(&run->walk, &request->inputs, problem);
}

static bool wants_progress(const struct check_request *request, FILE *report)
{
    if (request->progress != WHEN_AUTO)
        return request->progress == WHEN_ALWAYS;
    /* Only text leaves the cursor at the start of a line and is silent about sound files. */
    const bool is_text = request->settings.format == report_format_find("text");
    return !request->settings.quiet && is_capable_terminal(stderr) &&
           (is_text || !is_terminal(report));
}

/* What can be told only once the configuration is found. */
static bool outputs_are_free(const struct check_request *request, struct problem *problem)
{
    const struct project *project = &request->project;
    for (size_t i = 0; i < project->files_read.count; i++) {
        if (!outputs_spare(request, project->files_read.items[i], problem))
            return false;
    }
    return true;
}

static bool open_outputs(struct check *check, struct problem *problem)
{
    const struct check_request *request = &check->request;
    const char *working_directory = request->project.working_directory;
    struct run *run = &check->run;
    if (request->write_baseline) {
        if (!output_open(&check->baseline, request->write_baseline, problem))
            return false;
        run->new_anchor = anchor_beside(working_directory, request->write_baseline);
    }
    if (!output_open(&check->report, request->output, problem))
        return false;
    if (outputs_collide(&check->report, &check->baseline))
        return fail(problem, "the report and the baseline need files of their own");

    run->settings = request->settings;
    run->settings.color = use_color(request->color, check->report.stream);
    run->settings.open_spool = open_scratch_stream;
    if (wants_progress(request, check->report.stream))
        progress_start(&run->progress, request->progress == WHEN_ALWAYS);
    if (run->progress.enabled && !check->usual.engine_was_chosen && is_terminal(stderr))
        progress_plan_hint(&run->progress);
    run->writer = writer_begin(check->report.stream, &run->settings);
    if (!run->writer && errno != ENOMEM)
        return fail(problem, "cannot spool the report in %s: %s", temporary_directory(),
                    strerror(errno));
    return run->writer || fail(problem, "cannot write %s: %s", check->report.name, strerror(errno));
}

static enum status conclude(struct check *check)
{
    struct run *run = &check->run;
    struct run_totals totals = {0};
    check->report.error = writer_end(run->writer, &totals);
    if (run->met_output)
        return complain("%s", run->output_problem.text);
    struct problem problem;
    if (!check_list_was_read(&run->walk, &problem))
        return complain("%s", problem.text);
    if (output_finish(&check->report) != STATUS_PASSED)
        return STATUS_TROUBLE;
    if (check->original.failed)
        return complain(UNUSABLE_ORIGINAL, check->request.against, check->original.problem.text);
    if (totals.dropped > 0)
        inform("warning: %" PRIu64 " findings are left out, since GitHub takes no more results",
               totals.dropped);
    if (!check_file_was_found(&run->walk, &problem))
        return complain("%s", problem.text);

    /* A baseline from an unfinished run would lack findings that the old one holds. */
    if (totals.incomplete && check->request.write_baseline)
        return complain("%s is not written, since some files could not be checked to their end",
                        check->request.write_baseline);
    if (totals.incomplete)
        return STATUS_TROUBLE;
    if (check->request.write_baseline) {
        baseline_write(&run->log.accepted, check->baseline.stream);
        return output_finish(&check->baseline);
    }
    if (!run->settings.quiet)
        tell_stale_entries(&check->request.project, &run->log, &run->walk.searched,
                           run->settings.verbose);
    return totals.failed ? STATUS_FAILED : STATUS_PASSED;
}

static void release(struct check *check)
{
    output_discard(&check->report);
    output_discard(&check->baseline);
    if (check->run.original)
        original_close(&check->original);
    walk_close(&check->run.walk);
    waiver_log_free(&check->run.log);
    free(check->usual.ignored);
    free(check->run.new_anchor.directory);
    project_free(&check->request.project);
}

static enum status perform(struct check *check)
{
    struct problem problem;
    if (!open_inputs(check, &problem) || !outputs_are_free(&check->request, &problem) ||
        !open_outputs(check, &problem))
        return complain("%s", problem.text);
    run_checks(&check->run, check->usual.options.max_memory);
    return conclude(check);
}

enum status check_main(int argc, char **argv)
{
    struct check check = {0};
    enum status status;
    if (parse_check_request(&check.request, argc, argv, &status))
        status = perform(&check);
    release(&check);
    return status;
}
