/* What pixvet suite reads and writes: manifests, commands, images, logs, baselines, scorecards. */
#include <stdlib.h>
#include <string.h>

#include "fuzz-targets/support/capture.h"
#include "fuzz-targets/support/harness.h"
#include "reports/image.h"
#include "reports/scorecard/scorecard.h"
#include "suite/command.h"
#include "suite/crash.h"
#include "suite/decoded.h"
#include "suite/known_failures.h"
#include "suite/manifest.h"
#include "suite/patterns.h"

enum {
    MOST_PIXELS = 1 << 14
};

/* What the image writers make of the pixels must read back as the same pixels. */
static void write_images(const struct pixvet_input *input, struct dice *dice)
{
    struct pixvet_options options = fuzzing_options(dice);
    options.max_pixels = options.max_total_pixels = options.max_metadata = MOST_PIXELS;
    struct pixvet_image *image;
    pixvet_decode(input, &options, PIXVET_STILL_IMAGE, 0, &image, NULL);
    if (!image)
        return;
    struct capture capture;
    struct problem problem;
    require((one_in(dice, 2) ? write_png : write_pam)(capture_begin(&capture), image) &&
                fclose(capture.stream) == 0,
            "cannot write the image");
    require(shows_image(capture.text, capture.size, image, (struct freedoms){0}, &problem),
            "the image changed: %s", problem.text);
    free(capture.text);
    pixvet_image_free(image);
}

static void write_scorecards(const struct manifest *manifest, const char *name, struct dice *dice)
{
    struct failure_pattern patterns[MOST_PATTERNS];
    struct observation *observations = exact_block(manifest->count * sizeof *observations);
    struct scorecard card = {
        name,     true, exact_block(manifest->count * sizeof *card.cases), manifest->count,
        patterns, 0};
    for (size_t i = 0; i < card.count; i++) {
        static const char *const features[] = {" png ", " png filter-paeth ", " png/crc depth-16 ",
                                               " "};
        const struct listed_case *test = &manifest->cases[i];
        const enum score score = (enum score)below(dice, SCORE_COUNT);
        require(!strchr(test->file, '/') && *test->file != '.', "a case leaves its directory");
        observations[i] = (struct observation){features[score % 4], score_is_failure(score), 0};
        card.cases[i] = (struct scored_case){test->file,    test->description,
                                             "1x1",         observations[i].features,
                                             test->format,  test->clause,
                                             test->clause,  NULL,
                                             test->verdict, score,
                                             name,          false};
    }
    card.pattern_count = find_patterns(observations, card.count, NULL, patterns);
    for (size_t i = 0; i < card.count; i++)
        card.cases[i].pattern =
            observations[i].pattern ? &patterns[observations[i].pattern - 1] : NULL;
    free(observations);
    scorecard_sort(&card);
    struct capture capture;
    write_scorecard_text(capture_begin(&capture), &card, false);
    capture_end(&capture, "scorecard");
    write_scorecard_json(capture_begin(&capture), &card);
    capture_end(&capture, "json scorecard");
    write_scorecard_junit(capture_begin(&capture), &card);
    capture_end(&capture, "junit scorecard");

    /* A baseline that was just written must waive every failure. */
    struct strings known = {0};
    struct problem problem;
    write_known_failures(capture_begin(&capture), &card);
    require(fclose(capture.stream) == 0 &&
                parse_known_failures(capture.text, capture.size, &known, &problem),
            "the baseline cannot be read back");
    mark_known_failures(&known, &card);
    require(scorecard_total(&card).failures == 0, "the baseline misses a failure");
    strings_free(&known);
    free(capture.text);
    free(card.cases);
}

static void parse_suite_inputs(const char *text, size_t size, const char *name, struct dice *dice)
{
    struct problem problem;
    struct manifest manifest;
    if (parse_manifest(text, size, &manifest, &problem))
        write_scorecards(&manifest, name, dice);
    manifest_free(&manifest);

    struct command_line command;
    if (parse_command_line(name, &command, &problem)) {
        struct strings arguments = fill_command_line(&command, "{out}", name, 0);
        require(arguments.count == command.words.count + 1, "a file name split an argument");
        strings_free(&arguments);
    }
    strings_free(&command.words);

    struct strings known = {0};
    parse_known_failures(text, size, &known, &problem);
    strings_free(&known);

    char *log = heap_copy(text, size);
    struct log_excerpt evidence;
    find_breakdown(log, (int)below(dice, 2), &evidence);
    require(!strchr(signature_of(evidence.text).text, '\n'), "an excerpt has several lines");
    free(log);

    /* PNG would be decoded under the default limits, which is the other targets' work. */
    if (size > 0 && (text[0] == 'P' || text[0] == 'Y')) {
        uint8_t pixels[8] = {0};
        const struct pixvet_image image = {
            .width = 1, .height = 1, .depth = 16, .pixels = pixels, .size = sizeof pixels};
        const struct pixvet_image planes = {
            .width = 1, .height = 1, .depth = 8, .pixels = pixels, .size = 3};
        const bool lossy = one_in(dice, 2);
        shows_image(text, size, &image,
                    (struct freedoms){.composited = one_in(dice, 2),
                                      .lossy = lossy,
                                      .planes = lossy ? &planes : NULL},
                    &problem);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct dice dice = dice_from(data, size);
    char name[HOSTILE_NAME_SIZE];
    hostile_name(data, size, name);
    const struct pixvet_input input = pixvet_input_memory(data, size);
    write_images(&input, &dice);
    parse_suite_inputs((const char *)data, size, name, &dice);
    return 0;
}
