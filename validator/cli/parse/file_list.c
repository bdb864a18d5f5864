#include "parse/file_list.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/heap.h"
#include "parse/lines.h"

/* The blank line between CR and LF is skipped like any other. */
static bool ends_line(int byte)
{
    return byte == '\n' || byte == '\r';
}

static bool read_entry(struct file_list *list, size_t *length, struct problem *problem)
{
    int byte;
    *length = 0;
    while ((byte = getc(list->stream)) > 0 && (!ends_line(byte) || list->nul_separated)) {
        if (*length == LONGEST_LISTED_PATH)
            return fail(problem, "a name is longer than %d bytes", LONGEST_LISTED_PATH);
        list->name[(*length)++] = (char)byte;
    }
    list->name[*length] = '\0';
    if (ferror(list->stream))
        return fail(problem, "%s", strerror(errno));
    if (byte != '\0' || list->nul_separated)
        return true;
    if (list->started)
        return fail(problem, "it holds both line ends and NUL bytes; try --null");
    if (strncmp(list->name, "\xff\xfe", 2) == 0 || strncmp(list->name, "\xfe\xff", 2) == 0)
        return fail(problem, "it is UTF-16; save it as UTF-8 text");
    list->nul_separated = true;
    return true;
}

const char *file_list_next(struct file_list *list, struct problem *problem)
{
    while (!list->failed && !feof(list->stream)) {
        size_t length;
        list->failed = !read_entry(list, &length, problem);
        if (list->failed)
            break;
        char *name = list->name;
        memcpy(list->untrimmed, name, length + 1);
        if (!list->nul_separated)
            name = trim(name + (list->started ? 0 : bom_length(name, length)));
        list->started = true;
        if (*name)
            return name;
    }
    return NULL;
}

/* Moves *text past what follows a backslash. '\0' if that is no escape of Git's. */
static char take_escape(const char **text)
{
    static const char letters[] = "abtnvfr\"\\", bytes[] = "\a\b\t\n\v\f\r\"\\";
    const char *next = *text, *letter = *next ? strchr(letters, *next) : NULL;
    if (letter) {
        *text += 1;
        return bytes[letter - letters];
    }
    if (strspn(next, "01234567") < 3 || *next > '3')
        return '\0';
    *text += 3;
    return (char)((next[0] - '0') * 64 + (next[1] - '0') * 8 + (next[2] - '0'));
}

char *without_git_quotes(const char *line)
{
    if (*line++ != '"')
        return NULL;
    char *name = heap_array(strlen(line) + 1, 1), *end = name;
    bool sound = true;
    while (sound && *line && *line != '"') {
        *end = *line++;
        if (*end == '\\')
            *end = take_escape(&line);
        sound = *end++ != '\0';
    }
    if (sound && end > name && strcmp(line, "\"") == 0)
        return name;
    free(name);
    return NULL;
}
