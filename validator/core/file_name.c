#include "core/file_name.h"

#include <string.h>

/* Not tolower, which depends on the locale. */
static bool equals_in_any_case(const char *text, const char *lower_case)
{
    for (; *lower_case; text++, lower_case++)
        if (*text != *lower_case && *text != *lower_case - 'a' + 'A')
            return false;
    return *text == '\0';
}

enum pixvet_format format_promised_by(const char *name)
{
    const char *dot = name ? strrchr(name, '.') : NULL;
    if (!dot)
        return PIXVET_FORMAT_UNKNOWN;
    if (equals_in_any_case(dot + 1, "png") || equals_in_any_case(dot + 1, "apng"))
        return PIXVET_FORMAT_PNG;
    return equals_in_any_case(dot + 1, "webp") ? PIXVET_FORMAT_WEBP : PIXVET_FORMAT_UNKNOWN;
}
