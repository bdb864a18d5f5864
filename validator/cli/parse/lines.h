/* Reading text as editors leave it: with any line ends, a byte order mark and stray spaces. */
#ifndef PIXVET_CLI_LINES_H
#define PIXVET_CLI_LINES_H

#include <stddef.h>

#include "common/problem.h"

struct lines {
    const char *next;
    size_t remaining;
    size_t number; /* Of the line last returned, from 1. */
    char *line;
};

/* Skips a byte order mark, and refuses text with a NUL in it. */
bool lines_open(struct lines *lines, const char *text, size_t size, struct problem *problem);
/* The next line that is not blank or a # comment, trimmed; NULL at the end. May be changed. */
char *lines_next(struct lines *lines);
void lines_close(struct lines *lines);

/* The length of the UTF-8 byte order mark that starts the text, or 0. */
size_t bom_length(const char *text, size_t size);
/* Drops the spaces at both ends, in place. */
char *trim(char *text);
/* Cuts off the first word of trimmed text, which may be empty, and moves *text to the next. */
char *take_word(char **text);
/* Cuts off what comes before the separator, trimmed, and moves *list past it: to NULL at the end.
 */
char *take_item(char **list, char separator);
/* Ignores the case of ASCII letters. */
bool is_same_word(const char *a, const char *b);

#endif
