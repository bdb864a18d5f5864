#include "reports/formats/choice.h"

#include <ctype.h>
#include <string.h>

#include "reports/formats/format.h"

static const struct report_format *const formats[] = {
    &text_format,   &json_format,   &jsonl_format, &sarif_format, &junit_format,
    &github_format, &gitlab_format, &html_format,  NULL,
};

const struct report_format *report_format_find(const char *name)
{
    const struct report_format *const *format = formats;
    while (*format && strcmp((*format)->name, name) != 0)
        format++;
    return *format;
}

const char *report_format_name(size_t index)
{
    for (size_t i = 0; formats[i]; i++)
        if (i == index)
            return formats[i]->name;
    return NULL;
}

static bool ends_with(const char *path, const char *extension)
{
    const size_t length = strlen(path), tail = strlen(extension);
    if (length < tail)
        return false;
    for (size_t i = 0; i < tail; i++)
        if (tolower((unsigned char)path[length - tail + i]) != extension[i])
            return false;
    return true;
}

/* The longest extension wins, since ".sarif.json" also ends in ".json". */
const struct report_format *report_format_for_path(const char *path)
{
    const struct report_format *best = NULL;
    size_t longest = 0;
    for (const struct report_format *const *format = formats; *format; format++) {
        for (const char *const *extension = (*format)->extensions; *extension; extension++) {
            if (strlen(*extension) > longest && ends_with(path, *extension)) {
                best = *format;
                longest = strlen(*extension);
            }
        }
    }
    return best;
}
