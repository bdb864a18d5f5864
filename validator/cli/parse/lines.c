#include "parse/lines.h"

#include <stdlib.h>
#include <string.h>

#include "common/heap.h"

static const char spaces[] = " \t\r\v\f";

size_t bom_length(const char *text, size_t size)
{
    return size >= 3 && memcmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
}

char *trim(char *text)
{
    text += strspn(text, spaces);
    size_t length = strlen(text);
    while (length && strchr(spaces, text[length - 1]))
        length--;
    text[length] = '\0';
    return text;
}

char *take_word(char **text)
{
    char *word = *text, *end = word + strcspn(word, spaces);
    *text = end + strspn(end, spaces);
    *end = '\0';
    return word;
}

bool lines_open(struct lines *lines, const char *text, size_t size, struct problem *problem)
{
    const size_t skipped = bom_length(text, size);
    *lines = (struct lines){.next = text + skipped, .remaining = size - skipped};
    return !memchr(text, '\0', size) || fail(problem, "it holds NUL bytes; save it as UTF-8 text");
}

char *lines_next(struct lines *lines)
{
    while (lines->remaining) {
        const char *newline = memchr(lines->next, '\n', lines->remaining);
        const size_t length = newline ? (size_t)(newline + 1 - lines->next) : lines->remaining;
        free(lines->line);
        lines->line = heap_copy(lines->next, length - (newline != NULL));
        lines->next += length;
        lines->remaining -= length;
        lines->number++;
        char *line = trim(lines->line);
        if (*line && *line != '#')
            return line;
    }
    return NULL;
}

void lines_close(struct lines *lines)
{
    free(lines->line);
    lines->line = NULL;
}
