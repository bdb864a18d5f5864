#include "suite/decoder.h"

#include <stdlib.h>

#include "parse/values.h"
#include "suite/files.h"

static const double DEFAULT_TIMEOUT = 10;

enum {
    FLAG_DECODER,
    FLAG_FROM_STDOUT,
    FLAG_PLANES,
    FLAG_MUST_REFUSE,
    FLAG_STRICT,
    FLAG_TIMEOUT,
};
static const struct flag flags[] = {
    [FLAG_DECODER] = {"decoder", 0, "COMMAND", "the command, with {in}, and maybe {out}, {frame}"},
    [FLAG_FROM_STDOUT] = {"from-stdout", 0, NULL, "it writes its image to standard output"},
    [FLAG_PLANES] = {"planes", 0, NULL, "it writes YUV; give it lossy still images only"},
    [FLAG_MUST_REFUSE] = {"must-refuse", 0, NULL, "it fails by accepting a file with lost pixels"},
    [FLAG_STRICT] = {"strict", 0, NULL, "it fails by accepting any invalid file"},
    [FLAG_TIMEOUT] = {"timeout", 0, "SECONDS", "time allowed for one run (default 10)"},
    {0},
};

bool set_decoder_command(struct decoder *decoder, const char *text, struct problem *problem)
{
    decoder_free(decoder);
    decoder->text = text;
    return parse_command_line(text, &decoder->command, problem);
}

static bool set_flag(void *target, int index, const char *value, struct problem *problem)
{
    struct decoder *decoder = target;
    if (index == FLAG_DECODER)
        return set_decoder_command(decoder, value, problem);
    if (index == FLAG_TIMEOUT)
        return parse_seconds(value, &decoder->timeout, problem);
    decoder->from_stdout |= index == FLAG_FROM_STDOUT;
    decoder->only_planes |= index == FLAG_PLANES;
    decoder->must_refuse |= index == FLAG_MUST_REFUSE;
    decoder->strict |= index == FLAG_STRICT;
    return true;
}

struct flag_group decoder_flags(struct decoder *decoder)
{
    *decoder = (struct decoder){.timeout = DEFAULT_TIMEOUT};
    return (struct flag_group){"The decoder", flags, set_flag, decoder};
}

bool check_decoder(const struct decoder *decoder, struct problem *problem)
{
    if (decoder->from_stdout && decoder->command.has_output)
        return fail(problem, "--from-stdout cannot go with {out}");
    return !decoder->only_planes || decoder_gives_pixels(decoder) ||
           fail(problem, "--planes needs {out} or --from-stdout");
}

void decoder_free(struct decoder *decoder)
{
    strings_free(&decoder->command.words);
}

bool decoder_gives_pixels(const struct decoder *decoder)
{
    return decoder->from_stdout || decoder->command.has_output;
}

char *decoder_as_options(const struct decoder *decoder)
{
    char *command = shell_quoted(decoder->text);
    char *timeout = decoder->timeout == DEFAULT_TIMEOUT
                        ? heap_string("")
                        : heap_format("--timeout %g ", decoder->timeout);
    char *options = heap_format(
        "%s%s%s%s%s--decoder %s", decoder->from_stdout ? "--from-stdout " : "",
        decoder->only_planes ? "--planes " : "", decoder->must_refuse ? "--must-refuse " : "",
        decoder->strict ? "--strict " : "", timeout, command);
    free(command);
    free(timeout);
    return options;
}

bool run_decoder(const struct decoder *decoder, const struct workspace *workspace, uint64_t frame,
                 struct ending *ending, struct problem *problem)
{
    struct strings arguments =
        fill_command_line(&decoder->command, workspace->input, workspace->output, frame);
    const struct launch launch = {
        .arguments = arguments.items,
        .stdout_path = decoder->from_stdout ? workspace->output : workspace->log,
        .stderr_path = workspace->log,
        .timeout = decoder->timeout,
        .max_file_size = SUITE_MAX_FILE_SIZE,
    };
    const bool ran = run_process(&launch, ending, problem);
    strings_free(&arguments);
    return ran;
}
