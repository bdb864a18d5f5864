#include "parse/gitignore.h"

#include <stdlib.h>
#include <string.h>

#include "parse/lines.h"

struct gitignore_line {
    bool negated;
    bool directories_only;
};

/* Spaces at the end are dropped unless a backslash keeps them. Those at the start count. */
static size_t significant_length(const char *line)
{
    size_t length = 0;
    for (size_t i = 0; line[i]; i++) {
        if (line[i] == '\\' && line[i + 1])
            length = ++i + 1;
        else if (line[i] != ' ')
            length = i + 1;
    }
    return length;
}

/* Our globs pass over an empty name and ".". In Git a pattern that has one matches nothing. */
static bool can_match(const char *pattern)
{
    char *framed = heap_format("/%s/", pattern + (*pattern == '/'));
    const bool possible = !strstr(framed, "//") && !strstr(framed, "/./");
    free(framed);
    return possible;
}

static void add_line(struct gitignore *file, char *text)
{
    size_t length = significant_length(text);
    const struct gitignore_line line = {*text == '!', length > 0 && text[length - 1] == '/'};
    length -= line.directories_only;
    text[length] = '\0';
    const char *pattern = text + line.negated;
    if (*text == '#' || !can_match(pattern))
        return;

    /* A final "**" stands for what is inside a directory, and so for at least one name. */
    const bool inside = length >= 3 && strcmp(text + length - 3, "/**") == 0;
    char *glob = heap_format("%s%s", pattern, inside ? "/*" : "");
    file->lines = heap_reserve(file->lines, &file->capacity, file->globs.count + 1, sizeof line);
    file->lines[file->globs.count] = line;
    glob_set_add(&file->globs, glob, strchr(pattern, '/') != NULL, true);
    free(glob);
}

void parse_gitignore(const char *text, size_t size, struct gitignore *file)
{
    for (size_t start = bom_length(text, size); start < size;) {
        const char *end = memchr(text + start, '\n', size - start);
        const size_t length = end ? (size_t)(end - text) - start : size - start;
        char *line = heap_copy(text + start, length - (length && text[start + length - 1] == '\r'));
        add_line(file, line);
        free(line);
        start += length + 1;
    }
}

void gitignore_free(struct gitignore *file)
{
    glob_set_free(&file->globs);
    free(file->lines);
    *file = (struct gitignore){0};
}

/* The last line that matches decides. */
enum gitignore_answer gitignore_answer(const struct gitignore *file, const char *path,
                                       bool is_directory)
{
    enum gitignore_answer answer = NOT_MENTIONED;
    const struct glob_matches matches = glob_set_match(&file->globs, path);
    for (size_t i = 0; i < matches.count; i++) {
        const struct gitignore_line *line = &file->lines[matches.numbers[i]];
        if (is_directory || !line->directories_only)
            answer = line->negated ? REINCLUDED : IGNORED;
    }
    free(matches.numbers);
    return answer;
}
