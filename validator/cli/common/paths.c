#include "common/paths.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/heap.h"
#include "platform/files.h"

bool is_standard_stream(const char *path)
{
    return strcmp(path, "-") == 0;
}

bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

bool has_image_extension(const char *path)
{
    return has_extension(path, ".png") || has_extension(path, ".apng") ||
           has_extension(path, ".webp");
}

const char *last_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *path_beside(const char *path, const char *name)
{
    return heap_format("%.*s%s", *name == '/' ? 0 : (int)(last_name(path) - path), path, name);
}

char *path_absolute(const char *working_directory, const char *path)
{
    char *result = heap_format("%s/%s", *path == '/' ? "" : working_directory, path);
    char *end = result;
    for (const char *name = result; *(name += strspn(name, "/"));) {
        const size_t length = strcspn(name, "/");
        if (length == 2 && name[0] == '.' && name[1] == '.') {
            while (end > result && *--end != '/')
                continue;
        } else if (length != 1 || name[0] != '.') {
            *end++ = '/';
            end = (char *)memmove(end, name, length) + length;
        }
        name += length;
    }
    if (end == result)
        *end++ = '/';
    *end = '\0';
    return result;
}

/* The directory that holds path, with its links resolved if it exists. */
static char *real_directory(const char *working_directory, const char *path)
{
    char *directory = path_beside(path, ".");
    char *real = real_path(directory);
    if (!real)
        real = path_absolute(working_directory, directory);
    free(directory);
    return real;
}

struct anchor anchor_beside(const char *working_directory, const char *file)
{
    return (struct anchor){working_directory, real_directory(working_directory, file)};
}

/* Takes over path. Both are absolute and tidy. */
static char *relative_to(const char *directory, char *path)
{
    const char *from = directory + 1, *to = path + 1;
    while (*from) {
        const size_t length = strcspn(from, "/");
        if (length != strcspn(to, "/") || strncmp(from, to, length) != 0)
            break;
        from += length + (from[length] == '/');
        to += length + (to[length] == '/');
    }
    size_t climbs = *from != '\0';
    for (; *from; from++)
        climbs += *from == '/';

    char *result = heap_array(3 * climbs + strlen(to) + 1, 1), *end = result;
    for (; climbs; climbs--)
        end = stpcpy(end, "../");
    stpcpy(end, to);
    free(path);
    return result;
}

char *path_from(const char *working_directory, const char *path)
{
    return relative_to(working_directory, path_absolute(working_directory, path));
}

char *anchor_locate(const struct anchor *anchor, const char *path)
{
    if (is_standard_stream(path))
        return heap_string(path);
    char *located = relative_to(anchor->directory, path_absolute(anchor->working_directory, path));
    if (strncmp(located, "../", 3) != 0)
        return located;

    /* It seems to lie outside, but a symbolic link may lead back in. */
    char *directory = real_directory(anchor->working_directory, path);
    free(located);
    located = relative_to(anchor->directory, path_absolute(directory, last_name(path)));
    free(directory);
    return located;
}
