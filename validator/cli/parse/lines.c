#include "parse/lines.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "common/heap.h"

static const char spaces[] = " \t\n\r\v\f";

size_t bom_length(const char *text, size_t size)
{
    return size >= 3 && memcmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
}

/* The bytes of the space that starts the text, or 0. Pasted text often has no-break spaces. */
static size_t space_length(const char *text)
{
    if (strncmp(text, "\xc2\xa0", 2) == 0)
        return 2;
    return *text && strchr(spaces, *text);
}

char *trim(char *text)
{
    while (space_length(text))
        text += space_length(text);
    char *end = text;
    for (char *next = text; *next;) {
        if (space_length(next))
            next += space_length(next);
        else
            end = ++next;
    }
    *end = '\0';
    return text;
}

char *take_word(char **text)
{
    char *word = *text, *end = word + strcspn(word, spaces);
    *text = end + strspn(end, spaces);
    *end = '\0';
    return word;
}

char *take_item(char **list, char separator)
{
    char *item = *list;
    *list = strchr(item, separator);
    if (*list)
        *(*list)++ = '\0';
    return trim(item);
}

bool is_same_word(const char *a, const char *b)
{
    while (*a && tolower((unsigned char)*a) == tolower((unsigned char)*b))
        a++, b++;
    return !*a && !*b;
}

bool lines_open(struct lines *lines, const char *text, size_t size, struct problem *problem)
{
    const size_t skipped = bom_length(text, size);
    *lines = (struct lines){.next = text + skipped, .remaining = size - skipped};
    return !memchr(text, '\0', size) || fail(problem, "it holds NUL bytes; save it as UTF-8 text");
}

/* With the line's end, which is LF, CR LF or a lone CR. */
static size_t line_length(const char *text, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (text[i] == '\n' || (text[i] == '\r' && (i + 1 == size || text[i + 1] != '\n')))
            return i + 1;
    }
    return size;
}

char *lines_next(struct lines *lines)
{
    while (lines->remaining) {
        const size_t length = line_length(lines->next, lines->remaining);
        free(lines->line);
        lines->line = heap_copy(lines->next, length);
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
