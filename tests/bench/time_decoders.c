/*
 * time-decoders                         lists the decoders
 * time-decoders versions                names the versions of the peers
 * time-decoders ROUNDS NAME,... FILE... times them from memory to memory
 *
 * It prints a line for each file and decoder: the file's number, the decoder, its least CPU time in
 * nanoseconds, and its peak heap in bytes. Pixels must equal those of the first decoder that makes
 * any. A file that the first decoder refuses is left out; any other refusal is an error.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "decoders.h"
#include "heap.h"
#include "tests/support/load.h"

enum {
    MAX_DECODERS = 16,
    REFERENCE_ROUNDS = 2, /* it is too slow for more, and too slow to need them */
};

struct entry {
    struct sample sample;
    bool usable;
    uint64_t best_time[MAX_DECODERS];
    size_t peak_heap[MAX_DECODERS];
};

struct lineup {
    const struct decoder *decoders[MAX_DECODERS];
    size_t count;
};

_Noreturn static void fail(const char *subject, const char *who, const char *problem)
{
    fprintf(stderr, "%s: %s %s\n", subject, who, problem);
    exit(1);
}

static uint64_t cpu_time(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

static struct sample load_sample(const char *path)
{
    struct sample sample = {.path = path};
    sample.bytes = load_file(path, &sample.size);
    join_image_data(&sample);
    return sample;
}

static struct lineup choose_decoders(char *names)
{
    struct lineup lineup = {0};
    for (char *name = strtok(names, ","); name; name = strtok(NULL, ",")) {
        size_t i = 0;
        while (decoder_at(i) && strcmp(decoder_at(i)->name, name) != 0)
            i++;
        if (!decoder_at(i) || lineup.count == MAX_DECODERS)
            fail("time-decoders", name, "is no decoder here, or one too many");
        lineup.decoders[lineup.count++] = decoder_at(i);
    }
    return lineup;
}

static void release_decoded(const struct decoded *decoded)
{
    if (decoded->handle)
        decoded->release(decoded->handle);
}

static void compare_decoders(const struct lineup *lineup, struct entry *entry)
{
    struct decoded expected = {0};
    for (size_t d = 0; d < lineup->count && (d == 0 || entry->usable); d++) {
        const struct decoder *decoder = lineup->decoders[d];
        struct decoded decoded = {0};
        heap_start_watching();
        entry->usable = decoder->decode(decoder, &entry->sample, &decoded);
        entry->peak_heap[d] = heap_stop_watching();
        entry->best_time[d] = UINT64_MAX;
        if (!entry->usable && d > 0)
            fail(entry->sample.path, decoder->name, "refuses the file");
        if (entry->usable && decoded.rgba && !expected.rgba) {
            expected = decoded;
            continue;
        }
        if (entry->usable && decoded.rgba &&
            (decoded.size != expected.size ||
             memcmp(decoded.rgba, expected.rgba, decoded.size) != 0))
            fail(entry->sample.path, decoder->name, "gives other pixels");
        release_decoded(&decoded);
    }
    release_decoded(&expected);
}

/* A decoder takes all files in turn, so that the branch predictor cannot learn a small one. */
static void time_decoder(const struct lineup *lineup, size_t d, struct entry *entries, size_t count)
{
    const struct decoder *decoder = lineup->decoders[d];
    for (struct entry *entry = entries; entry < entries + count; entry++) {
        if (!entry->usable)
            continue;
        struct decoded decoded = {0};
        const uint64_t start = cpu_time();
        decoder->decode(decoder, &entry->sample, &decoded);
        release_decoded(&decoded);
        const uint64_t time = cpu_time() - start;
        if (time < entry->best_time[d])
            entry->best_time[d] = time;
    }
}

static void print_results(const struct lineup *lineup, const struct entry *entries, size_t count)
{
    for (size_t i = 0; i < count; i++)
        for (size_t d = 0; entries[i].usable && d < lineup->count; d++)
            printf("%zu %s %" PRIu64 " %zu\n", i, lineup->decoders[d]->name,
                   entries[i].best_time[d], entries[i].peak_heap[d]);
}

int main(int argc, char **argv)
{
    if (argc == 1) {
        for (size_t i = 0; decoder_at(i); i++)
            puts(decoder_at(i)->name);
        return 0;
    }
    if (strcmp(argv[1], "versions") == 0) {
        print_peer_versions();
        return 0;
    }
    const long rounds = strtol(argv[1], NULL, 10);
    if (argc < 4 || rounds < 1)
        fail("usage", argv[0], "[ROUNDS NAME,... FILE...]");
    heap_retain_pages();
    const struct lineup lineup = choose_decoders(argv[2]);
    const size_t count = (size_t)argc - 3;
    struct entry *entries = calloc(count, sizeof *entries);
    if (!entries)
        fail("time-decoders", "memory", "ran out");
    for (size_t i = 0; i < count; i++) {
        entries[i].sample = load_sample(argv[i + 3]);
        compare_decoders(&lineup, &entries[i]);
    }
    for (long round = 0; round < rounds; round++)
        for (size_t d = 0; d < lineup.count; d++)
            if (round < REFERENCE_ROUNDS || strcmp(lineup.decoders[d]->name, "reference") != 0)
                time_decoder(&lineup, d, entries, count);
    print_results(&lineup, entries, count);
    free(entries);
    return 0;
}
