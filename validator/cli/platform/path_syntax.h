/* How this system spells paths. What pixvet itself puts between names is always a slash. */
#ifndef PIXVET_CLI_PLATFORM_PATH_SYNTAX_H
#define PIXVET_CLI_PLATFORM_PATH_SYNTAX_H

#include <ctype.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#ifdef _WIN32
#define HAS_WINDOWS_PATHS true
#else
#define HAS_WINDOWS_PATHS false
#endif

static inline bool is_separator(char byte)
{
    return byte == '/' || (HAS_WINDOWS_PATHS && byte == '\\');
}

/* The length of the "C:" or "//server/share" that starts a Windows path, or 0. */
static inline size_t volume_length(const char *path)
{
    if (HAS_WINDOWS_PATHS && isalpha((unsigned char)path[0]) && path[1] == ':')
        return 2;
    if (!HAS_WINDOWS_PATHS || !is_separator(path[0]) || !is_separator(path[1]))
        return 0;
    const size_t server = 2 + strcspn(path + 2, "/\\");
    return path[server] ? server + 1 + strcspn(path + server + 1, "/\\") : server;
}

static inline bool is_absolute(const char *path)
{
    return is_separator(path[0]) || volume_length(path) > 0;
}

/* Turns every separator into a slash, in place, and returns the path. */
static inline char *with_slashes(char *path)
{
    for (char *byte = path; HAS_WINDOWS_PATHS && *byte; byte++) {
        if (is_separator(*byte))
            *byte = '/';
    }
    return path;
}

/* Whether the first `length` bytes of both are the same name. */
static inline bool names_agree(const char *a, const char *b, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (HAS_WINDOWS_PATHS ? tolower((unsigned char)a[i]) != tolower((unsigned char)b[i])
                              : a[i] != b[i])
            return false;
    }
    return true;
}

#endif
