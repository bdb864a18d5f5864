/*
 * usage: count-reruns FILE...
 *
 * Checks and decodes each file with the fast engine, and prints how often the reference ran.
 */
#include <stdio.h>
#include <stdlib.h>

#include "reference/reference.h"
#include "tests/support/load.h"

static unsigned reference_runs;

/* NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses): the linker's names */
#define COUNTED(result, function, last_type)                                                       \
    result __real_##function(struct session *, const struct job *, last_type);                     \
    result __wrap_##function(struct session *, const struct job *, last_type);                     \
    result __wrap_##function(struct session *session, const struct job *job, last_type last)       \
    {                                                                                              \
        reference_runs++;                                                                          \
        return __real_##function(session, job, last);                                              \
    }

COUNTED(enum outcome, reference_run, struct facts *)
COUNTED(struct position, reference_locate, uint64_t)

void __real_reference_check_ending(struct session *, const struct job *, const struct outline *);
void __wrap_reference_check_ending(struct session *, const struct job *, const struct outline *);
void __wrap_reference_check_ending(struct session *session, const struct job *job,
                                   const struct outline *outline)
{
    reference_runs++;
    __real_reference_check_ending(session, job, outline);
}
/* NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses) */

int main(int argc, char **argv)
{
    struct pixvet_options options;
    pixvet_options_init(&options);
    options.engine = PIXVET_ENGINE_FAST;

    for (int i = 1; i < argc; i++) {
        size_t size;
        uint8_t *file = load_file(argv[i], &size);
        const struct pixvet_input input = pixvet_input_memory(file, size);
        reference_runs = 0;
        pixvet_report_free(pixvet_check(&input, &options));
        pixvet_image_free(pixvet_decode_rgba8(file, size));
        printf("%u\n", reference_runs);
        free(file);
    }
    return 0;
}
