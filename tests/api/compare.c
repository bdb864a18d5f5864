/*
 * usage: compare-engines whole|damaged FILE...
 *
 * whole    compares the engines on each file, at every SIMD level.
 * damaged  compares them on every truncation and single-bit flip, the levels taking turns.
 *
 * It needs libc alone, so that it also runs under qemu.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "agreement.h"
#include "reference/reference.h"
#include "tests/support/load.h"
#include "tests/support/testing.h"

struct run {
    struct pixvet_options options;
    enum pixvet_simd levels[4];
    unsigned level_count;
    const char *path;
    unsigned long comparisons, failures;
};

static void compare(struct run *run, const uint8_t *file, size_t size, const char *damage,
                    size_t where)
{
    run->options.simd = run->levels[run->comparisons++ % run->level_count];
    const char *problem = engine_disagreement(file, size, run->options);
    if (problem && run->failures++ < 20)
        printf("%s, %s %zu, SIMD level %d: %s\n", run->path, damage, where, run->options.simd,
               problem);
}

static void store_big_endian(uint8_t *bytes, uint32_t value)
{
    for (unsigned i = 0; i < 4; i++)
        bytes[i] = (uint8_t)(value >> (24 - 8 * i));
}

static void repair_crcs(uint8_t *file, size_t size)
{
    for (size_t at = 8; at + 12 <= size;) {
        size_t length = 0;
        for (unsigned i = 0; i < 4; i++)
            length = length << 8 | file[at + i];
        if (length > size - at - 12)
            return;
        store_big_endian(file + at + 8 + length, reference_crc(0, file + at + 4, 4 + length));
        at += 12 + length;
    }
}

/* A wrong Adler-32 makes both engines say "irregular", which would hide any other difference. */
static void repair_adler32(const struct run *run, uint8_t *file, size_t size)
{
    const struct pixvet_input input = pixvet_input_memory(file, size);
    const struct pixvet_report *report = pixvet_check(&input, &run->options);
    for (size_t i = 0; i < report->finding_count; i++) {
        const struct pixvet_finding *finding = pixvet_report_finding(report, i);
        if (strcmp(finding->rule->id, "zlib/adler32") != 0 || (size_t)finding->offset + 4 > size)
            continue;
        char *end;
        const char *last_word = strrchr(finding->message, ' ') + 1;
        const uint32_t right_value = (uint32_t)strtoul(last_word, &end, 16);
        EXPECT(strncmp(last_word, "0x", 2) == 0 && !*end && strstr(finding->message, "gives 0x"),
               "the message no longer ends with the right value: %s", finding->message);
        store_big_endian(file + finding->offset, right_value);
    }
    pixvet_report_free(report);
}

static void compare_damaged(struct run *run, const uint8_t *file, size_t size)
{
    const bool is_png = size > 8 && file[1] == 'P';
    for (size_t length = 0; length < size; length++) {
        uint8_t *cut = exact_copy(file, length);
        compare(run, cut, length, "cut to", length);
        free(cut);
    }
    for (size_t bit = 0; bit < size * 8; bit++) {
        uint8_t *flipped = exact_copy(file, size);
        flipped[bit / 8] ^= (uint8_t)(1U << bit % 8);
        if (is_png) {
            repair_crcs(flipped, size);
            repair_adler32(run, flipped, size);
            repair_crcs(flipped, size);
            /* A flip in a checksum has just been undone; make it again. */
            if (memcmp(flipped, file, size) == 0)
                flipped[bit / 8] ^= (uint8_t)(1U << bit % 8);
        }
        compare(run, flipped, size, "flipped bit", bit);
        free(flipped);
    }
}

int main(int argc, char **argv)
{
    if (argc < 3)
        return 2;
    const bool damaged = strcmp(argv[1], "damaged") == 0;
    struct run run = {.levels = {PIXVET_SIMD_NONE}, .level_count = 1};
    pixvet_options_init(&run.options);
    if (damaged) /* a flip in a size field should not cost seconds */
        run.options.max_pixels = 1 << 14;
    for (enum pixvet_simd level = PIXVET_SIMD_SSE41; level <= PIXVET_SIMD_NEON; level++)
        if (pixvet_simd_available(level))
            run.levels[run.level_count++] = level;

    for (int i = 2; i < argc; i++) {
        size_t size;
        run.path = argv[i];
        uint8_t *file = load_file(run.path, &size);
        if (damaged)
            compare_damaged(&run, file, size);
        else
            for (unsigned level = 0; level < run.level_count; level++)
                compare(&run, file, size, "whole file of", size);
        free(file);
    }
    printf("%lu comparisons at %u levels, %lu differences\n", run.comparisons, run.level_count,
           run.failures);
    return run.failures > 0;
}
