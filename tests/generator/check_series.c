/*
 * check-series valid|invalid|any SEED FIRST COUNT [MAX_PIXELS]: holds both engines to what the
 * generator states, and valid files against libpng and libwebp too. The first two kinds are those
 * of `pixvet generate`; the last has warnings and pixvet's rulings as well, and smaller images.
 * Before a file is checked, a line gives its index, its planted rule, its size and its features.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz-targets/support/expected.h"
#include "tests/generator/peers.h"

static struct random_request request_named(const char *kind)
{
    if (strcmp(kind, "any") == 0)
        return (struct random_request){
            .fault = RANDOM_ANY_FAULT, .usual_pixels = 256, .with_rulings = true};
    require(strcmp(kind, "valid") == 0 || strcmp(kind, "invalid") == 0, "no such kind: %s", kind);
    return (struct random_request){.fault = *kind == 'v' ? RANDOM_SOUND : RANDOM_INVALID};
}

int main(int argc, char **argv)
{
    require(argc == 5 || argc == 6,
            "usage: check-series valid|invalid|any SEED FIRST COUNT [MAX_PIXELS]");
    struct random_request request = request_named(argv[1]);
    const uint64_t seed = strtoull(argv[2], NULL, 10), first = strtoull(argv[3], NULL, 10);
    const uint64_t end = first + strtoull(argv[4], NULL, 10);
    if (argc == 6)
        request.max_pixels = (uint32_t)strtoul(argv[5], NULL, 10);
    for (uint64_t index = first; index < end; index++) {
        struct pool pool = {0};
        struct dice dice = random_dice(seed, index);
        const struct random_file file = random_file(&pool, &request, &dice);
        require(file.bytes, "the generator made no file");
        printf("%" PRIu64 "\t%s\t%" PRIu32 "\t%" PRIu32 "\t%s\n", index,
               file.rule ? file.rule : "-", file.width, file.height, file.features);
        fflush(stdout);
        require_expected(&file, PIXVET_ENGINE_BOTH);
        if (request.fault == RANDOM_SOUND)
            require_peers_agree(&file);
        pool_release(&pool);
    }
    return 0;
}
