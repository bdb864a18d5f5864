#include "platform/directories.h"

#include <errno.h>
#include <stdlib.h>
#include <wchar.h>

#include "platform/path_syntax.h"
#include "platform/threads.h"
#include "platform/windows/temporary.h"
#include "platform/windows/wide.h"

enum {
    LONGEST_PATH = 1 << 15
};

static enum file_kind kind_of(const WIN32_FIND_DATAW *entry)
{
    if (entry->dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT &&
        IsReparseTagNameSurrogate(entry->dwReserved0))
        return KIND_LINK;
    return entry->dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? KIND_DIRECTORY : KIND_REGULAR;
}

bool read_directory(const char *path, directory_entry_fn *show, void *user)
{
    char *pattern = heap_format("%s/*", path);
    wchar_t *wide = to_wide_path(pattern);
    WIN32_FIND_DATAW entry;
    HANDLE search = FindFirstFileW(wide, &entry);
    /* An empty drive has not even a ".". */
    const bool begun =
        with_errno(search != INVALID_HANDLE_VALUE || GetLastError() == ERROR_FILE_NOT_FOUND);
    free(wide);
    free(pattern);
    if (search == INVALID_HANDLE_VALUE)
        return begun;
    do {
        char *name = to_utf8(entry.cFileName);
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            show(user, name, kind_of(&entry));
        free(name);
    } while (FindNextFileW(search, &entry));
    const bool ended = with_errno(GetLastError() == ERROR_NO_MORE_FILES);
    FindClose(search);
    return ended;
}

bool make_directory(const char *path)
{
    wchar_t *wide = to_wide_path(path);
    const bool made = with_errno(CreateDirectoryW(wide, NULL));
    free(wide);
    return made;
}

char *make_temporary_directory(void)
{
    char *path = temporary_path("work");
    if (make_directory(path))
        return path;
    free(path);
    return NULL;
}

static void remove_entry(void *directory, const char *name, enum file_kind kind)
{
    (void)kind;
    char *path = heap_format("%s/%s", (const char *)directory, name);
    remove_tree(path);
    free(path);
}

/* A link to a directory is removed as a directory is. */
void remove_tree(const char *path)
{
    struct file_info info;
    if (link_info(path, &info) && info.kind == KIND_DIRECTORY)
        read_directory(path, remove_entry, (void *)path);
    wchar_t *wide = to_wide_path(path);
    if (!DeleteFileW(wide))
        RemoveDirectoryW(wide);
    free(wide);
}

const char *temporary_directory(void)
{
    static struct monitor finding = MONITOR_INIT;
    static char *directory;
    monitor_enter(&finding);
    if (!directory) {
        const wchar_t *chosen = _wgetenv(L"TMPDIR");
        wchar_t usual[MAX_PATH + 1] = L".\\";
        GetTempPathW(MAX_PATH + 1, usual);
        usual[wcslen(usual) - 1] = L'\0'; /* It ends in a backslash. */
        directory = with_slashes(to_utf8(chosen && *chosen ? chosen : usual));
    }
    monitor_leave(&finding);
    return directory;
}

char *working_directory_path(void)
{
    return real_path(".");
}

char *program_path(void)
{
    wchar_t *wide = heap_array(LONGEST_PATH, sizeof *wide);
    const bool found = GetModuleFileNameW(NULL, wide, LONGEST_PATH) > 0;
    char *path = found ? with_slashes(to_utf8(wide)) : NULL;
    free(wide);
    return path;
}
