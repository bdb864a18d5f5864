#include "check/request.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "check/policy_flags.h"
#include "common/arguments.h"
#include "parse/values.h"
#include "platform/files.h"
#include "subcommands.h"

enum {
    AGAINST,
    WRITE_BASELINE,
    JOBS
};
static const struct flag run_flags[] = {
    [AGAINST] = {"against", 0, "FILE", "require the pixels of this PNG, WebP or PAM file"},
    [WRITE_BASELINE] = {"write-baseline", 0, "FILE",
                        "record and waive the findings that would fail"},
    [JOBS] = {"jobs", 'j', "N", "files checked at once (default: all cores)"},
    {0},
};

enum {
    FORMAT,
    OUTPUT,
    QUIET,
    VERBOSE,
    GROUP_BY,
    STATISTICS,
    COLOR,
    PROGRESS
};
static const struct flag report_flags[] = {
    [FORMAT] = {"format", 'f', "text|json|jsonl|sarif|junit|github|gitlab|html",
                "its form (default: as -o is named, or text)"},
    [OUTPUT] = {"output", 'o', "FILE", "write the report to FILE"},
    [QUIET] = {"quiet", 'q', NULL, "text: only the findings that fail the run"},
    [VERBOSE] = {"verbose", 'v', NULL, "show every finding, also repeated and waived"},
    [GROUP_BY] = {"group-by", 0, "file|rule", "text, json: sort files by the first rule broken"},
    [STATISTICS] = {"statistics", 0, NULL, "text, json: count the findings of each rule"},
    [COLOR] = COLOR_FLAG,
    [PROGRESS] = {"progress", 0, WHEN_CHOICES, "count files on stderr (default: on a terminal)"},
    {0},
};

static bool set_run_flag(void *target, int index, const char *value, struct problem *problem)
{
    struct check_request *request = target;
    switch (index) {
    case AGAINST:
        request->against = value;
        return true;
    case WRITE_BASELINE:
        request->write_baseline = value;
        return !is_standard_stream(value) ||
               fail(problem, "it needs a file, since its paths are relative to that");
    default:
        return parse_number(value, 1, UINT16_MAX, &request->jobs, problem);
    }
}

static bool set_report_flag(void *target, int index, const char *value, struct problem *problem)
{
    struct check_request *request = target;
    switch (index) {
    case FORMAT:
        if (!parse_choice(value, report_flags[FORMAT].value, &(int){0}, problem))
            return false;
        request->settings.format = report_format_find(value);
        return true;
    case OUTPUT:
        request->output = value;
        return true;
    case QUIET:
        request->settings.quiet = true;
        return true;
    case VERBOSE:
        request->settings.verbose = true;
        return true;
    case GROUP_BY:
        request->settings.group_by_rule = strcmp(value, "rule") == 0;
        return parse_choice(value, report_flags[GROUP_BY].value, &(int){0}, problem);
    case STATISTICS:
        request->settings.rule_counts = true;
        return true;
    default:
        return parse_when(value, index == COLOR ? &request->color : &request->progress, problem);
    }
}

bool outputs_spare(const struct check_request *request, const char *input, struct problem *problem)
{
    return report_spares(request->output, input, problem) &&
           report_spares(request->write_baseline, input, problem);
}

static bool is_command(const char *word)
{
#define OR_NAMED(name, summary) || strcmp(word, #name) == 0
    return strcmp(word, "help") == 0 SUBCOMMANDS(OR_NAMED);
}

static bool check_paths(const struct check_request *request, bool command_given,
                        struct problem *problem)
{
    const struct operands *operands = &request->inputs.operands;
    if (!command_given && operands->count && is_command(operands->items[0]) &&
        !path_exists(operands->items[0]))
        return fail(problem, "there is no file '%s'; a command must be the first argument",
                    operands->items[0]);

    const char *others[] = {request->inputs.files_from, request->against,
                            request->project.config_path};
    const int other_count = sizeof others / sizeof *others;
    const char *baseline = request->project.baseline_path;
    int stdin_uses = baseline && is_standard_stream(baseline);
    for (int i = 0; i < other_count + operands->count; i++) {
        const char *input = i < other_count ? others[i] : operands->items[i - other_count];
        if (!outputs_spare(request, input, problem))
            return false;
        stdin_uses += input && is_standard_stream(input);
    }
    return stdin_uses <= 1 || fail(problem, "standard input can be read only once");
}

static void settle_format(struct check_request *request)
{
    struct report_settings *settings = &request->settings;
    if (!settings->format && request->output)
        settings->format = report_format_for_path(request->output);
    if (!settings->format)
        settings->format = report_format_find("text");
}

static bool check_grouping(const struct check_request *request, struct problem *problem)
{
    const struct report_settings *settings = &request->settings;
    return !settings->group_by_rule || settings->format == report_format_find("text") ||
           settings->format == report_format_find("json") ||
           fail(problem, "--group-by rule needs the format text or json");
}

bool parse_check_request(struct check_request *request, int argc, char **argv, enum status *status)
{
    *request = (struct check_request){.inputs.project = &request->project};
    const struct flag_group groups[] = {input_flags(&request->inputs),
                                        {"The run", run_flags, set_run_flag, request},
                                        {"Report", report_flags, set_report_flag, request},
                                        policy_flags(&request->project),
                                        engine_flags(&request->project.policy.tuning),
                                        limit_flags(&request->project.policy.tuning),
                                        timeout_flags(&request->project.policy.tuning),
                                        {0}};
    const struct syntax syntax = {
        "check",
        "PATH...",
        "Judges PNG and WebP files, and names the clause behind each finding. A PATH is a\n"
        "file, a directory (searched for .png, .apng and .webp), or - for standard input.\n",
        groups,
        0,
        INT_MAX};
    if (!parse_arguments(&syntax, argc, argv, &request->inputs.operands, status))
        return false;
    if (request->write_baseline)
        request->project.no_baseline = true;
    settle_format(request);

    struct problem problem;
    if (check_inputs(&request->inputs, "check", &problem) && check_grouping(request, &problem) &&
        check_paths(request, strcmp(argv[0], "check") == 0, &problem))
        return true;
    *status = usage_error("check", problem.text);
    return false;
}
