/*
 * libpixvet's results as JSON text, written by the code that the pixvet command uses.
 *
 * Both functions behave as snprintf does. They write at most size bytes, the last of them a zero,
 * and return the length of the whole text without that zero. So call once with NULL and 0 to learn
 * the length, and again with a buffer one byte longer. They allocate nothing. The text is UTF-8.
 */
#ifndef PIXVET_JSON_H
#define PIXVET_JSON_H

#include <pixvet/pixvet.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * One file's record, as a line of `pixvet check --format jsonl` has it, without the line feed.
 * report.schema.json describes it. path may hold any bytes; NULL stands for "-".
 */
PIXVET_API size_t pixvet_report_json(const struct pixvet_report *report, const char *path,
                                     char *buffer, size_t size);

/** The rule catalogue, as `pixvet rules --format json` has it, without the last line feed. */
PIXVET_API size_t pixvet_rules_json(char *buffer, size_t size);

#ifdef __cplusplus
}
#endif

#endif
