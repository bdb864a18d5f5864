#include "common/paths.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/heap.h"
#include "parse/lines.h"
#include "platform/files.h"
#include "platform/path_syntax.h"

bool is_standard_stream(const char *path)
{
    return strcmp(path, "-") == 0;
}

bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && is_same_word(dot, extension);
}

bool has_image_extension(const char *path)
{
    return has_extension(path, ".png") || has_extension(path, ".apng") ||
           has_extension(path, ".webp");
}

const char *last_name(const char *path)
{
    const char *name = path + strlen(path);
    for (const char *start = path + volume_length(path); name > start && !is_separator(name[-1]);)
        name--;
    return name;
}

char *path_beside(const char *path, const char *name)
{
    return heap_format("%.*s%s", is_absolute(name) ? 0 : (int)(last_name(path) - path), path, name);
}

char *path_absolute(const char *working_directory, const char *path)
{
    const char *base = volume_length(path) ? path : working_directory;
    const size_t kept = is_absolute(path) ? volume_length(base) : strlen(base);
    char *result =
        with_slashes(heap_format("%.*s/%s", (int)kept, base, path + volume_length(path)));
    char *const root = result + volume_length(base), *end = root;
    for (const char *name = root; *(name += strspn(name, "/"));) {
        const size_t length = strcspn(name, "/");
        if (length == 2 && name[0] == '.' && name[1] == '.') {
            while (end > root && *--end != '/')
                continue;
        } else if (length != 1 || name[0] != '.') {
            *end++ = '/';
            end = (char *)memmove(end, name, length) + length;
        }
        name += length;
    }
    if (end == root)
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

/* Takes over path. Both are absolute and tidy. A path on another volume stays as it is. */
static char *relative_to(const char *directory, char *path)
{
    const size_t volume = volume_length(path);
    if (volume != volume_length(directory) || !names_agree(directory, path, volume))
        return path;
    const char *from = directory + volume + (directory[volume] != '\0'), *to = path + volume + 1;
    while (*from) {
        const size_t length = strcspn(from, "/");
        if (length != strcspn(to, "/") || !names_agree(from, to, length))
            break;
        from += length + (from[length] == '/');
        to += length + (to[length] == '/');
    }
    size_t climbs = *from != '\0';
    for (; *from; from++)
        climbs += *from == '/';

    char *result = heap_array(3 * climbs + strlen(to) + 1, 1), *end = result;
    for (; climbs; climbs--, end += 3)
        memcpy(end, "../", sizeof "../");
    memcpy(end, to, strlen(to) + 1);
    free(path);
    return result;
}

char *path_from(const char *working_directory, const char *path)
{
    return relative_to(working_directory, path_absolute(working_directory, path));
}

bool leads_outside(const char *relative)
{
    return strncmp(relative, "../", 3) == 0 || is_absolute(relative);
}

static bool holds(const char *directory, size_t length, const char *name)
{
    char *path = heap_format("%.*s/%s", (int)length, directory, name);
    const bool exists = path_exists(path);
    free(path);
    return exists;
}

char *find_upwards(const char *directory, const char *name)
{
    const size_t volume = volume_length(directory);
    for (size_t length = strlen(directory);;) {
        if (holds(directory, length, name))
            return heap_format("%.*s/%s", (int)length, directory, name);
        if (length <= volume || holds(directory, length, ".git"))
            return NULL;
        while (length > volume && directory[--length] != '/')
            continue;
    }
}

char *repository_top(const char *directory)
{
    char *top = find_upwards(directory, ".git");
    if (top)
        top[strlen(top) - strlen("/.git")] = '\0';
    return top;
}

bool is_missing(const char *path)
{
    return !link_info(path, &(struct file_info){0}) && (errno == ENOENT || errno == ENOTDIR);
}

char *anchor_locate(const struct anchor *anchor, const char *path)
{
    if (is_standard_stream(path))
        return heap_string(path);
    char *located = relative_to(anchor->directory, path_absolute(anchor->working_directory, path));
    if (!leads_outside(located))
        return located;

    /* It seems to lie outside, but a symbolic link may lead back in. */
    char *directory = real_directory(anchor->working_directory, path);
    free(located);
    located = relative_to(anchor->directory, path_absolute(directory, last_name(path)));
    free(directory);
    return located;
}
