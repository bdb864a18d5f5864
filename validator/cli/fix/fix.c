/* pixvet fix: its command line, and the run over its files. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "check/policy_flags.h"
#include "check/walk.h"
#include "commands.h"
#include "common/arguments.h"
#include "common/output.h"
#include "fix/fix_report.h"
#include "parse/values.h"
#include "platform/files.h"
#include "reports/stream.h"

struct fix_request {
    struct project project;
    struct fix_terms terms;
    struct inputs inputs;
    struct walk walk;
    int format; /* 0 for text, 1 for JSON. */
};

enum {
    DRY_RUN,
    UNSAFE,
    RESEAL,
    OUTPUT,
    FORMAT,
};
static const struct flag fix_flags[] = {
    [DRY_RUN] = {"dry-run", 'n', NULL, "list the repairs, and write nothing"},
    [UNSAFE] = {"unsafe", 0, NULL, "also drop or reinterpret what is broken"},
    [RESEAL] = {"reseal", 0, NULL, "only recompute sizes, checksums and numbers; needs -o"},
    [OUTPUT] = {"output", 'o', "FILE", "write the one file to FILE, and not in place"},
    [FORMAT] = {"format", 'f', "text|json", "form of the list of repairs (default text)"},
    {0},
};

static bool set_fix_flag(void *target, int index, const char *value, struct problem *problem)
{
    struct fix_request *request = target;
    switch (index) {
    case DRY_RUN:
        request->terms.dry_run = true;
        return true;
    case UNSAFE:
    case RESEAL:
        request->terms.flags |= index == UNSAFE ? PIXVET_FIX_UNSAFE : PIXVET_FIX_RESEAL;
        return true;
    case OUTPUT:
        request->terms.output = value;
        return true;
    default:
        return parse_choice(value, fix_flags[FORMAT].value, &request->format, problem);
    }
}

static bool check_request(struct fix_request *request, struct problem *problem)
{
    struct fix_terms *terms = &request->terms;
    const struct operands *operands = &request->inputs.operands;
    const bool reseals = terms->flags & PIXVET_FIX_RESEAL;
    if (!check_inputs(&request->inputs, "fix", problem))
        return false;
    if (reseals && terms->flags & PIXVET_FIX_UNSAFE)
        return fail(problem, "--reseal makes no other repair, so it does not go with --unsafe");
    if (reseals && !terms->output && !terms->dry_run)
        return fail(problem, "--reseal hides damage, so it needs -o and never works in place");
    if (!terms->output)
        return true;
    if (operands->count != 1 || request->inputs.files_from || is_directory(operands->items[0]))
        return fail(problem, "-o takes the repairs of exactly one file");
    if (output_spares(terms->output, operands->items[0], problem))
        return true;
    /* To name the input is to work in place, with all the care that this takes. */
    terms->output = NULL;
    return !reseals;
}

static enum status mend_files(struct fix_request *request)
{
    const struct fix_terms *terms = &request->terms;
    const bool image_takes_stdout = terms->output && is_standard_stream(terms->output);
    struct fix_report report = {stream_sink(image_takes_stdout ? stderr : stdout), terms,
                                .is_json = request->format};
    enum status status = STATUS_PASSED;
    int error;
    fix_report_begin(&report);
    /* One at a time, since two paths may lead to one file. It stops if nobody can be told. */
    for (char *path; !report.out.error && (path = walk_next(&request->walk, &error)); free(path)) {
        struct mended_file file = {.path = path, .status = STATUS_TROUBLE};
        if (error)
            fail(&file.problem, "%s", strerror(error));
        else
            file = mend_file(terms, path);
        fix_report_add(&report, &file);
        status = worse(status, file.status);
        forget_mended_file(&file);
    }
    status = worse(status, finish_stdout_after(fix_report_end(&report)));
    struct problem problem;
    if (!check_list_was_read(&request->walk, &problem) ||
        !check_file_was_found(&request->walk, &problem))
        return complain("%s", problem.text);
    return status;
}

enum status fix_main(int argc, char **argv)
{
    struct fix_request request = {.terms.project = &request.project,
                                  .inputs.project = &request.project};
    struct tuning *tuning = &request.project.policy.tuning;
    const struct flag_group groups[] = {{"Repairs", fix_flags, set_fix_flag, &request},
                                        input_flags(&request.inputs),
                                        policy_flags(&request.project),
                                        engine_flags(tuning),
                                        limit_flags(tuning),
                                        timeout_flags(tuning),
                                        {0}};
    const struct syntax syntax = {
        "fix",
        "PATH...",
        "Repairs PNG and WebP files in place, without changing a pixel. A file whose picture\n"
        "is damaged is left alone, and so are waived findings. It exits as check would on the\n"
        "result.\n",
        groups,
        0,
        INT_MAX};
    enum status status;
    struct problem problem;
    if (parse_arguments(&syntax, argc, argv, &request.inputs.operands, &status)) {
        if (!check_request(&request, &problem))
            status = usage_error("fix", problem.text);
        else if (!project_load(&request.project, &problem) ||
                 !walk_open(&request.walk, &request.inputs, &problem))
            status = complain("%s", problem.text);
        else
            status = mend_files(&request);
    }
    walk_close(&request.walk);
    project_free(&request.project);
    return status;
}
