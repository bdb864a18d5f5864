#include "suite/trial.h"

#include <stdlib.h>
#include <string.h>

#include "corpus/sha256.h"
#include "platform/process.h"
#include "suite/decoded.h"
#include "suite/files.h"
#include "suite/workspace.h"

bool decoder_gives_pixels(const struct decoder *decoder)
{
    return decoder->from_stdout || decoder->command.has_output;
}

/* The manifest has only a hash, so the reference supplies the pixels and the hash vouches. */
static struct pixvet_image *expected_image(const struct corpus_case *test, const char *bytes,
                                           size_t size, struct problem *problem)
{
    const struct pixvet_input input = pixvet_input_memory(bytes, size);
    struct pixvet_image *image;
    pixvet_decode(&input, NULL, PIXVET_STILL_IMAGE, 0, &image, NULL);
    const struct digest digest = image ? sha256(image->pixels, image->size) : (struct digest){0};
    if (strcmp(digest.hex, test->pixels) == 0)
        return image;
    pixvet_image_free(image);
    fail(problem, "the file does not have the pixels that its manifest states");
    return NULL;
}

static bool launch_decoder(const struct decoder *decoder, const struct workspace *workspace,
                           struct ending *ending, struct problem *problem)
{
    struct strings arguments =
        fill_command_line(&decoder->command, workspace->input, workspace->output);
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

static enum score score_failure(const struct ending *ending, const struct workspace *workspace,
                                struct problem *detail)
{
    const int number = crash_signal(ending);
    char *log = workspace_read_log(workspace);
    const char *colon = *log ? ": " : "";
    if (number)
        fail(detail, "it died of signal %d (%s)%s%s", number, signal_name(number), colon, log);
    else
        fail(detail, "it exited with status %d%s%s", ending->status, colon, log);
    free(log);
    return number ? SCORE_CRASH : SCORE_REFUSED;
}

static enum score score_acceptance(const struct decoder *decoder, const struct corpus_case *test,
                                   struct problem *detail)
{
    if (test->refuse)
        fail(detail, "it accepted an invalid file, which %s orders decoders to refuse",
             test->refuse);
    else
        fail(detail, "it accepted an invalid file");
    return test->refuse || decoder->strict ? SCORE_ACCEPTED : SCORE_LENIENT;
}

static enum score score_pixels(const struct workspace *workspace,
                               const struct pixvet_image *expected, struct problem *detail)
{
    size_t size;
    char *bytes = workspace_read_output(workspace, &size, detail);
    const bool right = bytes && shows_image(bytes, size, expected, detail);
    free(bytes);
    return right ? SCORE_PASSED : SCORE_WRONG_PIXELS;
}

/* All but the pixels. */
static enum score score_verdict(const struct decoder *decoder, const struct corpus_case *test,
                                const struct workspace *workspace, const struct ending *ending,
                                struct problem *detail)
{
    const bool valid = test->verdict == PIXVET_VALID;
    if (ending->timed_out) {
        fail(detail, "it did not end within %g s", decoder->timeout);
        return SCORE_HANG;
    }
    if (crash_signal(ending) || (valid && ending->status != 0))
        return score_failure(ending, workspace, detail);
    return valid || ending->status != 0 ? SCORE_PASSED : score_acceptance(decoder, test, detail);
}

/* NULL if the case is a fair test of this decoder. */
static const char *reason_to_skip(const struct decoder *decoder, const struct corpus_case *test)
{
    if (test->verdict == PIXVET_PARTIAL)
        return "it holds lossy data, for which the corpus does not vouch";
    if (test->verdict == PIXVET_VALID && decoder_gives_pixels(decoder) && !test->pixels)
        return "the corpus states no pixels for it";
    return NULL;
}

bool run_trial(const struct decoder *decoder, const struct corpus_case *test, const char *bytes,
               size_t size, struct trial *trial, struct problem *problem)
{
    const char *reason = reason_to_skip(decoder, test);
    if (reason) {
        trial->score = SCORE_SKIPPED;
        fail(&trial->detail, "%s", reason);
        return true;
    }
    struct pixvet_image *expected = NULL;
    if (decoder_gives_pixels(decoder) && test->verdict == PIXVET_VALID) {
        expected = expected_image(test, bytes, size, problem);
        if (!expected)
            return false;
    }

    struct workspace workspace;
    struct ending ending;
    const bool ran = workspace_open(&workspace, test, bytes, size, problem) &&
                     launch_decoder(decoder, &workspace, &ending, problem);
    if (ran)
        trial->score = score_verdict(decoder, test, &workspace, &ending, &trial->detail);
    if (ran && expected && trial->score == SCORE_PASSED)
        trial->score = score_pixels(&workspace, expected, &trial->detail);
    workspace_close(&workspace);
    pixvet_image_free(expected);
    return ran;
}
