/* What pixvet suite reads and writes: manifests, commands, a decoder's images, and scorecards. */
#include <stdlib.h>
#include <string.h>

#include "fuzz-targets/support/capture.h"
#include "fuzz-targets/support/harness.h"
#include "reports/image.h"
#include "reports/scorecard/scorecard.h"
#include "suite/command.h"
#include "suite/decoded.h"
#include "suite/manifest.h"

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
    require(shows_image(capture.text, capture.size, image, &problem), "the image changed: %s",
            problem.text);
    free(capture.text);
    pixvet_image_free(image);
}

static void write_scorecards(const struct manifest *manifest, const char *name, struct dice *dice)
{
    struct scorecard card = {name, true, exact_block(manifest->count * sizeof *card.cases),
                             manifest->count};
    for (size_t i = 0; i < card.count; i++) {
        const struct corpus_case *test = &manifest->cases[i];
        require(!strchr(test->file, '/') && *test->file != '.', "a case leaves its directory");
        card.cases[i] = (struct scored_case){test->file,
                                             test->description,
                                             test->clause,
                                             test->verdict,
                                             (enum score)below(dice, SCORE_COUNT),
                                             name};
    }
    scorecard_sort(&card);
    struct capture capture;
    write_scorecard_text(capture_begin(&capture), &card, false);
    capture_end(&capture, "scorecard");
    write_scorecard_json(capture_begin(&capture), &card);
    capture_end(&capture, "json scorecard");
    write_scorecard_junit(capture_begin(&capture), &card);
    capture_end(&capture, "junit scorecard");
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
        struct strings arguments = fill_command_line(&command, "{out}", name);
        require(arguments.count == command.words.count + 1, "a file name split an argument");
        strings_free(&arguments);
    }
    strings_free(&command.words);

    /* PNG would be decoded under the default limits, which is the other targets' work. */
    if (size > 0 && text[0] == 'P') {
        uint8_t pixels[8] = {0};
        shows_image(
            text, size,
            &(struct pixvet_image){
                .width = 1, .height = 1, .depth = 16, .pixels = pixels, .size = sizeof pixels},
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
