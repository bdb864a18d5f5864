/* pixvet shrink: the smallest file that still shows a finding or a failure. */
#include <inttypes.h>
#include <stdlib.h>

#include "commands.h"
#include "common/arguments.h"
#include "common/output.h"
#include "common/paths.h"
#include "common/source.h"
#include "parse/values.h"
#include "platform/signals.h"
#include "platform/terminal.h"
#include "shrink/witness.h"
#include "suite/files.h"

enum {
    FLAG_OUTPUT,
    FLAG_RULE,
    FLAG_TEST,
    FLAG_TIME,
};
static const struct flag flags[] = {
    [FLAG_OUTPUT] = {"output", 'o', "FILE", "where the small file goes; - for standard output"},
    [FLAG_RULE] = {"rule", 0, "RULE", "keep a finding of this rule"},
    [FLAG_TEST] = {"test", 0, "COMMAND", "keep this command, with {in}, exiting with 0"},
    [FLAG_TIME] = {"time", 0, "SECONDS", "then write the smallest so far (default: no limit)"},
    {0},
};

static const char description[] =
    "Drops chunks, frames, rows, columns, transforms and codes from FILE, keeping its\n"
    "sizes and checksums right, for as long as it has a rule's finding, makes a\n"
    "decoder fail in the same way, or passes a test. Ctrl-C writes the best so far.\n\n"
    "  pixvet shrink --rule png/filter-type big.png -o small.png\n"
    "  pixvet shrink --decoder 'my-decoder {in} {out}' big.png -o small.png\n";

struct request {
    struct decoder decoder, test;
    struct witness_goal goal;
    const char *output;
};

static bool set_flag(void *target, int index, const char *value, struct problem *problem)
{
    struct request *request = target;
    switch (index) {
    case FLAG_OUTPUT:
        request->output = value;
        return true;
    case FLAG_RULE:
        return parse_rule(value, &request->goal.rule, problem);
    case FLAG_TEST:
        return set_decoder_command(&request->test, value, problem);
    default:
        return parse_seconds(value, &request->goal.seconds, problem);
    }
}

static void tell_result(const struct request *request, const char *name, size_t before,
                        const struct witness *witness)
{
    struct subject subject;
    subject_open(&subject, name, witness->file, 0);
    char *shape = subject_shape(&subject);
    inform("%s from %zu to %zu bytes in %" PRIu64 " tries: %s",
           witness->is_cut_short ? "stopped after going" : "shrunk", before, witness->file.size,
           witness->tries, shape);
    if (request->goal.decoder)
        inform("%s: %s", score_name(witness->trial.score), witness->trial.detail.text);
    free(shape);
    subject_close(&subject);
}

static enum status shrink_into(const struct request *request, const char *path,
                               struct byte_run file, struct output *output)
{
    const char *name = is_standard_stream(path) ? "input" : last_name(path);
    struct pool pool = {0};
    struct witness witness;
    struct problem problem;
    enum status status;
    hold_interrupts();
    if (find_witness(&pool, &request->goal, name, file, &witness, &problem) == WITNESS_FOUND) {
        fwrite(witness.file.bytes, 1, witness.file.size, output->stream);
        status = output_finish(output);
        if (status == STATUS_PASSED)
            tell_result(request, name, file.size, &witness);
    } else {
        status = complain("%s: %s", path, problem.text);
    }
    output_discard(output);
    pool_release(&pool);
    release_interrupts();
    return status;
}

static enum status serve(struct request *request, const char *path)
{
    struct problem problem;
    request->test.timeout = request->decoder.timeout;
    request->goal.decoder = request->decoder.text ? &request->decoder : NULL;
    request->goal.test = request->test.text ? &request->test : NULL;
    if (!!request->goal.rule + !!request->goal.decoder + !!request->goal.test != 1)
        return usage_error("shrink", "shrink needs exactly one of --rule, --decoder and --test");
    if (!request->output)
        return usage_error("shrink", "name the file to write with -o");
    if (!check_decoder(&request->decoder, &problem))
        return usage_error("shrink", problem.text);
    if (is_standard_stream(request->output) && is_terminal(stdout))
        return complain("the file would go to a terminal; name one with -o");

    size_t size;
    char *bytes = read_whole_file(path, SUITE_MAX_FILE_SIZE, &size, &problem);
    if (!bytes)
        return complain("%s: %s", path, problem.text);
    struct output output;
    const enum status status =
        output_spares(request->output, path, &problem) &&
                output_open(&output, request->output, &problem)
            ? shrink_into(request, path, (struct byte_run){(const uint8_t *)bytes, size}, &output)
            : complain("%s", problem.text);
    free(bytes);
    return status;
}

enum status shrink_main(int argc, char **argv)
{
    struct request request = {0};
    const struct flag_group groups[] = {
        {"Options", flags, set_flag, &request}, decoder_flags(&request.decoder), {0}};
    const struct syntax syntax = {"shrink", "FILE -o OUT", description, groups, 1, 1};
    struct operands operands;
    enum status status;
    if (parse_arguments(&syntax, argc, argv, &operands, &status))
        status = serve(&request, operands.items[0]);
    decoder_free(&request.decoder);
    decoder_free(&request.test);
    return status;
}
