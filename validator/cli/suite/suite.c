/* pixvet suite: scores another decoder or validator on the corpus. */
#include <stdlib.h>

#include "commands.h"
#include "common/arguments.h"
#include "common/output.h"
#include "common/pipeline.h"
#include "common/terminal.h"
#include "parse/values.h"
#include "reports/wording.h"
#include "suite/built_in.h"
#include "suite/export.h"
#include "suite/known_failures.h"
#include "suite/scoring.h"

enum {
    FLAG_ONLY,
    FLAG_CASE,
    FLAG_CORPUS,
    FLAG_EXPORT,
    FLAG_JOBS,
    FLAG_BASELINE,
    FLAG_WRITE_BASELINE,
    FLAG_FORMAT,
    FLAG_OUTPUT,
    FLAG_COLOR
};
static const struct flag flags[] = {
    [FLAG_ONLY] = {"only", 0, "png|webp", "only the cases of one image format"},
    [FLAG_CASE] = {"case", 0, "GLOB", "only matching families or files; may be repeated"},
    [FLAG_CORPUS] = {"corpus", 0, "DIR", "use this corpus, or any folder of images"},
    [FLAG_EXPORT] = {"export", 0, "DIR", "write out the corpus and its manifests instead"},
    [FLAG_JOBS] = {"jobs", 'j', "N", "files tried at once (default 1; 0 for all cores)"},
    [FLAG_BASELINE] = {"baseline", 0, "FILE", "let the failures recorded in FILE pass"},
    [FLAG_WRITE_BASELINE] = {"write-baseline", 0, "FILE",
                             "record this run's failures, and let them pass"},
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

struct request {
    struct decoder decoder;
    struct selection selection;
    const char *corpus;
    const char *export;
    uint64_t jobs;
    const char *baseline, *new_baseline;
    int format;
    const char *output;
    enum when color;
};

static bool set_flag(void *target, int index, const char *value, struct problem *problem)
{
    struct request *request = target;
    int choice;
    switch (index) {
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
    case FLAG_JOBS:
        return parse_number(value, 0, MOST_THREADS, &request->jobs, problem);
    case FLAG_BASELINE:
        request->baseline = value;
        return true;
    case FLAG_WRITE_BASELINE:
        request->new_baseline = value;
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

/* They are opened before the run, so that a bad path does not waste it. */
struct destinations {
    struct output card, baseline;
};

static bool open_destinations(const struct request *request, struct destinations *out,
                              struct problem *problem)
{
    if (!report_spares(request->output, request->baseline, problem) ||
        !output_open(&out->card, request->output, problem))
        return false;
    return !request->new_baseline ||
           (report_spares(request->new_baseline, NULL, problem) &&
            output_open(&out->baseline, request->new_baseline, problem) &&
            (!outputs_collide(&out->card, &out->baseline) ||
             fail(problem, "the scorecard and the baseline would go to the same place")));
}

static enum status publish(const struct request *request, const struct strings *known,
                           struct scorecard *card, struct destinations *out)
{
    enum status status = STATUS_PASSED;
    const size_t mended = mark_known_failures(known, card);
    if (request->new_baseline) {
        write_known_failures(out->baseline.stream, card);
        status = output_finish(&out->baseline);
    }
    scorecard_sort(card);
    FILE *stream = out->card.stream;
    const int error = request->format == FORMAT_JSON ? write_scorecard_json(stream, card)
                      : request->format == FORMAT_JUNIT
                          ? write_scorecard_junit(stream, card)
                          : write_scorecard_text(stream, card, use_color(request->color, stream));
    out->card.error = out->card.error ? out->card.error : error;
    status = worse(status, output_finish(&out->card));
    if (mended && !request->new_baseline)
        inform("%zu known failure%s in %s no longer happen%s; renew it with --write-baseline",
               mended, plural(mended), request->baseline, mended == 1 ? "s" : "");
    return worse(status, scorecard_total(card).failures > 0 ? STATUS_FAILED : STATUS_PASSED);
}

static enum status score_decoder(const struct request *request, const struct corpus *corpus)
{
    struct destinations out = {0};
    struct strings known = {0};
    struct scoring scoring = {0};
    struct problem problem;
    const bool scored =
        (!request->baseline || load_known_failures(request->baseline, &known, &problem)) &&
        open_destinations(request, &out, &problem) &&
        score_corpus(&scoring, &request->decoder, corpus, (size_t)request->jobs, &problem);
    const enum status status =
        scored ? publish(request, &known, &scoring.card, &out) : complain("%s", problem.text);
    output_discard(&out.card);
    output_discard(&out.baseline);
    scoring_free(&scoring);
    strings_free(&known);
    return status;
}

static enum status serve(const struct request *request)
{
    struct problem problem;
    if (!request->decoder.text == !request->export)
        return usage_error("suite", "suite needs either --decoder or --export");
    if (!check_decoder(&request->decoder, &problem))
        return usage_error("suite", problem.text);

    struct corpus corpus;
    const bool ok =
        (request->corpus ? corpus_load(&corpus, request->corpus, &request->selection, &problem)
                         : corpus_make(&corpus, &request->selection, &problem)) &&
        (corpus.case_count > 0 || fail(&problem, "no case of the corpus is selected")) &&
        (!request->export || export_corpus(&corpus, request->export, &problem));
    const enum status status = !ok               ? complain("%s", problem.text)
                               : request->export ? STATUS_PASSED
                                                 : score_decoder(request, &corpus);
    corpus_free(&corpus);
    return status;
}

enum status suite_main(int argc, char **argv)
{
    struct request request = {.jobs = 1};
    const struct flag_group groups[] = {
        decoder_flags(&request.decoder), {"Options", flags, set_flag, &request}, {0}};
    const struct syntax syntax = {
        "suite",
        "--decoder COMMAND | --export DIR",
        "Runs COMMAND, with no shell, on each file of the corpus, and scores it by clause.\n"
        "{in} stands for the file, {out} for the PAM, PPM, PGM or PNG image to write, and\n"
        "{frame} for the frame of an animation. Exit status 0 means that it accepts the\n"
        "file. Without {out} only verdicts count.\n\n"
        "  pixvet suite --only webp --decoder 'dwebp {in} -pam -o {out}'\n"
        "  pixvet suite --only png --strict --decoder 'pngcheck {in}'\n",
        groups,
        0,
        0};
    struct operands operands;
    enum status status;
    if (parse_arguments(&syntax, argc, argv, &operands, &status))
        status = serve(&request);
    decoder_free(&request.decoder);
    strings_free(&request.selection.patterns);
    return status;
}
