/* pixvet suite: scores another decoder or validator on the corpus. */
#include <stdlib.h>

#include "commands.h"
#include "common/output.h"
#include "common/terminal.h"
#include "parse/values.h"
#include "platform/signals.h"
#include "suite/export.h"
#include "suite/locate.h"
#include "suite/trial.h"

enum {
    FLAG_DECODER,
    FLAG_FROM_STDOUT,
    FLAG_STRICT,
    FLAG_TIMEOUT,
    FLAG_ONLY,
    FLAG_CASE,
    FLAG_CORPUS,
    FLAG_EXPORT,
    FLAG_FORMAT,
    FLAG_OUTPUT,
    FLAG_COLOR
};
static const struct flag flags[] = {
    [FLAG_DECODER] = {"decoder", 0, "COMMAND", "the command to score, with {in} and maybe {out}"},
    [FLAG_FROM_STDOUT] = {"from-stdout", 0, NULL, "it writes its image to standard output"},
    [FLAG_STRICT] = {"strict", 0, NULL, "accepting any invalid file is a failure"},
    [FLAG_TIMEOUT] = {"timeout", 0, "SECONDS", "time allowed for one file (default 10)"},
    [FLAG_ONLY] = {"only", 0, "png|webp", "only the cases of one image format"},
    [FLAG_CASE] = {"case", 0, "GLOB", "only matching families or files; may be repeated"},
    [FLAG_CORPUS] = {"corpus", 0, "DIR", "use this corpus (default: the installed one)"},
    [FLAG_EXPORT] = {"export", 0, "DIR", "write out the corpus and its manifests instead"},
    [FLAG_FORMAT] = {"format", 'f', "text|json|junit", "form of the scorecard (default text)"},
    [FLAG_OUTPUT] = {"output", 'o', "FILE", "write it to FILE"},
    [FLAG_COLOR] = COLOR_FLAG,
    {0},
};

enum {
    FORMAT_TEXT,
    FORMAT_JSON,
    FORMAT_JUNIT
};
enum {
    DEFAULT_TIMEOUT = 10,
    MAX_TIMEOUT = 24 * 60 * 60
};

struct request {
    const char *command;
    struct decoder decoder;
    struct selection selection;
    const char *corpus;
    const char *export;
    int format;
    const char *output;
    enum when color;
};

static bool parse_timeout(const char *text, double *seconds, struct problem *problem)
{
    char *end;
    *seconds = strtod(text, &end);
    return (!*end && *seconds > 0 && *seconds <= MAX_TIMEOUT) ||
           fail(problem, "'%s' is not a number of seconds above 0 and up to %d", text, MAX_TIMEOUT);
}

static bool set_flag(void *target, int index, const char *value, struct problem *problem)
{
    struct request *request = target;
    int choice;
    switch (index) {
    case FLAG_DECODER:
        request->command = value;
        strings_free(&request->decoder.command.words);
        return parse_command_line(value, &request->decoder.command, problem);
    case FLAG_FROM_STDOUT:
        request->decoder.from_stdout = true;
        return true;
    case FLAG_STRICT:
        request->decoder.strict = true;
        return true;
    case FLAG_TIMEOUT:
        return parse_timeout(value, &request->decoder.timeout, problem);
    case FLAG_ONLY:
        if (!parse_choice(value, flags[index].value, &choice, problem))
            return false;
        request->selection.format = choice == 0 ? PIXVET_FORMAT_PNG : PIXVET_FORMAT_WEBP;
        return true;
    case FLAG_CASE:
        strings_add(&request->selection.patterns, heap_string(value));
        return true;
    case FLAG_CORPUS:
        request->corpus = value;
        return true;
    case FLAG_EXPORT:
        request->export = value;
        return true;
    case FLAG_FORMAT:
        return parse_choice(value, flags[index].value, &request->format, problem);
    case FLAG_OUTPUT:
        request->output = value;
        return true;
    default:
        return parse_when(value, &request->color, problem);
    }
}

struct scoring {
    const struct decoder *decoder;
    const struct corpus *corpus;
    struct scorecard card;
    struct strings storage; /* The card's names and details. */
};

static bool score_case(struct scoring *scoring, const struct family *family,
                       const struct corpus_case *test, struct problem *problem)
{
    char *name = case_name(family, test);
    strings_add(&scoring->storage, name);
    size_t size;
    struct trial trial;
    char *bytes = read_case(scoring->corpus, family, test, &size, problem);
    const bool held = bytes && run_trial(scoring->decoder, test, bytes, size, &trial, problem);
    free(bytes);
    if (!held)
        return fail_within(problem, "%s", name);

    char *detail = trial.score == SCORE_PASSED ? NULL : heap_string(trial.detail.text);
    strings_add(&scoring->storage, detail);
    scoring->card.cases[scoring->card.count++] = (struct scored_case){
        name, test->description, test->clause, test->verdict, trial.score, detail};
    return true;
}

static bool score_corpus(struct scoring *scoring, struct problem *problem)
{
    const struct corpus *corpus = scoring->corpus;
    const bool shows_progress = is_capable_terminal(stderr);
    bool ok = true;
    hold_interrupts();
    for (size_t f = 0; f < corpus->family_count; f++) {
        const struct family *family = &corpus->families[f];
        for (size_t i = 0; ok && i < family->manifest.count; i++) {
            if (shows_progress) {
                fprintf(stderr, "\rcase %zu of %zu", scoring->card.count + 1, corpus->case_count);
                fflush(stderr);
            }
            ok = score_case(scoring, family, &family->manifest.cases[i], problem);
        }
    }
    if (shows_progress)
        fputs("\r\033[K", stderr);
    fflush(stderr);
    release_interrupts();
    return ok;
}

static enum status publish(const struct request *request, struct scorecard *card,
                           struct output *output)
{
    scorecard_sort(card);
    if (request->format == FORMAT_JSON)
        write_scorecard_json(output->stream, card);
    else if (request->format == FORMAT_JUNIT)
        write_scorecard_junit(output->stream, card);
    else
        write_scorecard_text(output->stream, card, use_color(request->color, output->stream));
    return worse(output_finish(output),
                 scorecard_total(card).failures > 0 ? STATUS_FAILED : STATUS_PASSED);
}

static enum status score_decoder(const struct request *request, const struct corpus *corpus)
{
    struct output output = {0};
    struct problem problem;
    struct scoring scoring = {
        .decoder = &request->decoder,
        .corpus = corpus,
        .card = {.command = request->command,
                 .compares_pixels = decoder_gives_pixels(&request->decoder),
                 .cases = heap_array(corpus->case_count, sizeof *scoring.card.cases)},
    };
    const bool scored = report_spares(request->output, NULL, &problem) &&
                        output_open(&output, request->output, &problem) &&
                        score_corpus(&scoring, &problem);
    const enum status status =
        scored ? publish(request, &scoring.card, &output) : complain("%s", problem.text);
    output_discard(&output);
    free(scoring.card.cases);
    strings_free(&scoring.storage);
    return status;
}

static enum status serve(const struct request *request)
{
    if (!request->command == !request->export)
        return usage_error("suite", "suite needs either --decoder or --export");
    if (request->decoder.from_stdout && request->decoder.command.has_output)
        return usage_error("suite", "--from-stdout cannot go with {out}");

    char *directory = request->corpus ? heap_string(request->corpus) : locate_corpus();
    struct corpus corpus;
    struct problem problem;
    enum status status;
    if (!corpus_load(&corpus, directory, &request->selection, &problem) ||
        (request->export && !export_corpus(&corpus, request->export, &problem)))
        status = complain("%s", problem.text);
    else
        status = request->export ? STATUS_PASSED : score_decoder(request, &corpus);
    corpus_free(&corpus);
    free(directory);
    return status;
}

enum status suite_main(int argc, char **argv)
{
    struct request request = {.decoder.timeout = DEFAULT_TIMEOUT};
    const struct flag_group groups[] = {{"Options", flags, set_flag, &request}, {0}};
    const struct syntax syntax = {
        "suite",
        "--decoder COMMAND | --export DIR",
        "Runs COMMAND, with no shell, on each file of the corpus, and scores it by clause.\n"
        "{in} stands for the file, and {out} for the PAM, PPM, PGM or PNG image to write.\n"
        "Exit status 0 means that it accepts the file. Without {out} only verdicts count.\n\n"
        "  pixvet suite --only webp --decoder 'dwebp {in} -pam -o {out}'\n"
        "  pixvet suite --only png --strict --decoder 'pngcheck {in}'\n",
        groups,
        0,
        0};
    struct operands operands;
    enum status status;
    if (parse_arguments(&syntax, argc, argv, &operands, &status))
        status = serve(&request);
    strings_free(&request.decoder.command.words);
    strings_free(&request.selection.patterns);
    return status;
}
