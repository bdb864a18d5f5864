/* pixvet dump: the reference's reading of one file. */
#include <stdlib.h>

#include "commands.h"
#include "common/arguments.h"
#include "common/output.h"
#include "common/paths.h"
#include "common/source.h"
#include "common/terminal.h"
#include "common/tuning.h"
#include "parse/values.h"
#include "reports/dump.h"

enum {
    FLAG_LEVEL,
    FLAG_FORMAT,
    FLAG_OUTPUT,
    FLAG_COLOR
};
static const struct flag flags[] = {
    [FLAG_LEVEL] = {"level", 'l', "chunks|blocks|symbols", "how deep to go (default chunks)"},
    [FLAG_FORMAT] = {"format", 'f', "text|json", "its form (default: as -o is named, or text)"},
    [FLAG_OUTPUT] = {"output", 'o', "FILE", "write it to FILE"},
    [FLAG_COLOR] = COLOR_FLAG,
    {0},
};

enum {
    NOT_GIVEN = -1
};

struct request {
    int levels_below_chunks;
    int json;
    const char *output;
    enum when color;
    struct tuning tuning;
};

struct tracer {
    struct dump dump;
    struct output output;
};

static bool set_flag(void *target, int index, const char *value, struct problem *problem)
{
    struct request *request = target;
    switch (index) {
    case FLAG_LEVEL:
        return parse_choice(value, flags[index].value, &request->levels_below_chunks, problem);
    case FLAG_FORMAT:
        return parse_choice(value, flags[index].value, &request->json, problem);
    case FLAG_OUTPUT:
        request->output = value;
        return true;
    default:
        return parse_when(value, &request->color, problem);
    }
}

/* A dump can run to gigabytes, so it ends as soon as nobody can read it. */
static void trace(void *user, const struct pixvet_trace_event *event)
{
    struct tracer *tracer = user;
    dump_event(&tracer->dump, event);
    tracer->output.error = tracer->dump.sink.error;
    if (tracer->output.error)
        _Exit((int)output_finish(&tracer->output));
}

static enum status dump_source(const struct request *request, const char *path,
                               const struct source *source, struct pixvet_options *options)
{
    struct tracer tracer = {.dump.json = request->json, .dump.max_findings = options->max_findings};
    struct problem problem;
    if (!report_spares(request->output, path, &problem) ||
        !output_open(&tracer.output, request->output, &problem))
        return complain("%s", problem.text);
    tracer.dump.out = tracer.output.stream;
    tracer.dump.color = use_color(request->color, tracer.output.stream);
    options->trace = trace;
    options->trace_user = &tracer;
    options->trace_level = PIXVET_TRACE_CHUNKS + (unsigned)request->levels_below_chunks;

    dump_begin(&tracer.dump, path);
    const struct pixvet_report *report = pixvet_check(&source->input, options);
    tracer.output.error = dump_end(&tracer.dump, report);
    const enum status status = worse(output_finish(&tracer.output), status_of_report(report));
    pixvet_report_free(report);
    return status;
}

enum status dump_main(int argc, char **argv)
{
    struct request request = {.json = NOT_GIVEN};
    const struct flag_group groups[] = {{"Options", flags, set_flag, &request},
                                        limit_flags(&request.tuning),
                                        timeout_flags(&request.tuning),
                                        {0}};
    const struct syntax syntax = {
        "dump",
        "FILE",
        "Shows how the reference engine reads FILE: a field a line, with its byte and bit,\n"
        "name, value and clause, and the findings in place. 'blocks' adds block headers,\n"
        "transforms, prefix codes and modes; 'symbols' adds every symbol and token.\n",
        groups,
        1,
        1};
    struct operands operands;
    enum status status;
    if (!parse_arguments(&syntax, argc, argv, &operands, &status))
        return status;

    if (request.json == NOT_GIVEN)
        request.json = request.output && has_extension(request.output, ".json");
    const char *path = operands.items[0];
    struct pixvet_options options = tuned_options(&request.tuning);
    struct source source;
    struct deadline deadline;
    if (!source_open_image(&source, path, request.tuning.timeout, &deadline, &options))
        return STATUS_TROUBLE;
    status = dump_source(&request, path, &source, &options);
    source_close(&source);
    return status;
}
