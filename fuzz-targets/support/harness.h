/* What every harness may use. It needs libc and the public API alone. */
#ifndef FUZZ_SUPPORT_HARNESS_H
#define FUZZ_SUPPORT_HARNESS_H

#include <pixvet/pixvet.h>

#include "fuzz-targets/support/choices.h"

/* The one function that a harness defines. It returns 0, and keeps no state between calls. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Prints the message and aborts. Failures with the same format string are grouped as one. */
__attribute__((format(printf, 1, 2))) _Noreturn void harness_fail(const char *format, ...);

#define require(condition, ...) ((condition) ? (void)0 : harness_fail(__VA_ARGS__))

/* A block of exactly this size, so that ASan sees any step outside it. Never NULL; free it. */
void *exact_block(size_t size);

/* Limits that keep a run short, and a SIMD level that this processor has. */
struct pixvet_options fuzzing_options(struct dice *dice);

/* The same, with limits that no generated file reaches. */
struct pixvet_options roomy_options(struct dice *dice);

/* One input to try, with the choices and the limits to try it under. */
struct trial {
    const uint8_t *data;
    size_t size;
    struct dice dice;
    struct pixvet_options options;
    bool is_grown; /* it is not the fuzzer's input, but a large file made from it */
};

/* The choices come from a hash of the bytes. */
struct trial trial_of(const uint8_t *data, size_t size,
                      struct pixvet_options (*choose_options)(struct dice *));

/* What a read says that a harness makes fail. */
#define PLANNED_READ_FAILURE "a planned read failure"

/* Makes an input that reads, through read_at, the bytes of one that is in memory. */
struct pixvet_input through_reader(struct pixvet_input *in_memory);

bool has_finding(const struct pixvet_report *report, const char *rule_id);

/* Whether the report has no warning and no error. */
bool is_clean(const struct pixvet_report *report);

/* Whether no limit was reached and the canvas is within them, so that any decoder is quick. */
bool stays_small(const struct pixvet_report *report, const struct pixvet_options *options);

/* Prints the findings with their positions and clauses, for a failure's reader. */
void print_findings(const char *title, const struct pixvet_report *report);

/* Appends each rule, when first seen, to the file that $PIXVET_FUZZ_RULES names, if it is set. */
void note_rules(const struct pixvet_report *report);

/* Writes a file that a harness made to the path in $PIXVET_FUZZ_SAVE, if that is set. */
void save_made_file(const uint8_t *data, size_t size);

/* Fails, naming the first pixel that differs, unless two RGBA images of one shape are equal. */
void require_same_pixels(const struct pixvet_image *expected, const char *expected_from,
                         const uint8_t *actual, const char *actual_from);

#endif
