/* Recognising, in what a program printed, that it broke down rather than refused a file. */
#ifndef PIXVET_CLI_SUITE_CRASH_H
#define PIXVET_CLI_SUITE_CRASH_H

#include <stdbool.h>
#include <stddef.h>

enum {
    LOG_EXCERPT_SIZE = 244
};

/* Part of a log on one line, cut short with "..." if need be. */
struct log_excerpt {
    char text[LOG_EXCERPT_SIZE];
};

struct log_excerpt excerpt_of_log(const char *log, size_t size);

/*
 * "a Rust panic" and the like, with the lines that say where or why; NULL if the run shows no
 * sanitizer's report and no uncaught error.
 */
const char *find_breakdown(const char *log, int status, struct log_excerpt *evidence);

/* An excerpt without the numbers that change from one file or run to the next. */
struct log_excerpt signature_of(const char *text);

#endif
