/*
 * Prints how often an engine asks its caller whether to go on, when it checks a file and when
 * it decodes it. It fails unless a cancellation halfway through is heeded.
 */
#include <pixvet/pixvet.h>
#include <string.h>

#include "tests/support/load.h"
#include "tests/support/testing.h"

struct polls {
    unsigned count, cancel_at;
};

static bool count_poll(void *user)
{
    struct polls *polls = user;
    return ++polls->count == polls->cancel_at;
}

static unsigned polls_of(const struct pixvet_input *input, enum pixvet_engine engine, bool decode,
                         unsigned cancel_at)
{
    struct polls polls = {.cancel_at = cancel_at};
    struct pixvet_options options;
    pixvet_options_init(&options);
    options.engine = engine;
    options.cancel = count_poll;
    options.cancel_user = &polls;

    const struct pixvet_report *report;
    struct pixvet_image *image = NULL;
    if (decode)
        pixvet_decode(input, &options, PIXVET_STILL_IMAGE, 0, &image, &report);
    else
        report = pixvet_check(input, &options);
    EXPECT(report->verdict == (cancel_at ? PIXVET_UNDECIDED : PIXVET_VALID), "at %u", cancel_at);
    EXPECT(!cancel_at || (polls.count == cancel_at && !image), "it went on after %u", cancel_at);
    pixvet_image_free(image);
    pixvet_report_free(report);
    return polls.count;
}

int main(int argc, char **argv)
{
    EXPECT(argc == 3, "usage: count-polls reference|fast FILE");
    const enum pixvet_engine engine =
        strcmp(argv[1], "fast") == 0 ? PIXVET_ENGINE_FAST : PIXVET_ENGINE_REFERENCE;
    size_t size;
    uint8_t *bytes = load_file(argv[2], &size);
    const struct pixvet_input input = pixvet_input_memory(bytes, size);
    for (int decode = 0; decode <= 1; decode++) {
        const unsigned count = polls_of(&input, engine, decode, 0);
        polls_of(&input, engine, decode, (count + 1) / 2);
        printf("%u\n", count);
    }
    free(bytes);
    return 0;
}
