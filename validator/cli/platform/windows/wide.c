#include "platform/windows/wide.h"

#include <errno.h>
#include <stdlib.h>
#include <wchar.h>

#include "common/heap.h"

char *to_utf8(const wchar_t *text)
{
    const int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *narrow = heap_array((size_t)size, 1);
    WideCharToMultiByte(CP_UTF8, 0, text, -1, narrow, size, NULL, NULL);
    return narrow;
}

wchar_t *to_wide(const char *text)
{
    const int size = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    wchar_t *wide = heap_array((size_t)size, sizeof *wide);
    MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, size);
    return wide;
}

wchar_t *to_wide_path(const char *path)
{
    enum {
        LONGEST_PLAIN_PATH = MAX_PATH - 13 /* A directory must leave room for a short name. */
    };
    wchar_t *wide = to_wide(path);
    for (wchar_t *slash = wide; (slash = wcschr(slash, L'/'));)
        *slash = L'\\';
    const DWORD size = GetFullPathNameW(wide, 0, NULL, NULL);
    if (size <= LONGEST_PLAIN_PATH || wcsncmp(wide, L"\\\\?\\", 4) == 0)
        return wide;

    wchar_t *full = heap_array(size, sizeof *full);
    GetFullPathNameW(wide, size, full, NULL);
    const bool on_server = full[0] == L'\\';
    const wchar_t *prefix = on_server ? L"\\\\?\\UNC" : L"\\\\?\\";
    free(wide);
    wide = heap_array(wcslen(prefix) + size, sizeof *wide);
    wcscat(wcscat(wide, prefix), full + on_server);
    free(full);
    return wide;
}

static int errno_for(DWORD code)
{
    static const struct {
        DWORD code;
        int error;
    } table[] = {
        {ERROR_FILE_NOT_FOUND, ENOENT},      {ERROR_PATH_NOT_FOUND, ENOENT},
        {ERROR_INVALID_NAME, ENOENT},        {ERROR_INVALID_DRIVE, ENOENT},
        {ERROR_BAD_NETPATH, ENOENT},         {ERROR_BAD_PATHNAME, ENOENT},
        {ERROR_DIRECTORY, ENOTDIR},          {ERROR_FILENAME_EXCED_RANGE, ENAMETOOLONG},
        {ERROR_ACCESS_DENIED, EACCES},       {ERROR_WRITE_PROTECT, EROFS},
        {ERROR_SHARING_VIOLATION, EBUSY},    {ERROR_LOCK_VIOLATION, EBUSY},
        {ERROR_FILE_EXISTS, EEXIST},         {ERROR_ALREADY_EXISTS, EEXIST},
        {ERROR_DISK_FULL, ENOSPC},           {ERROR_HANDLE_DISK_FULL, ENOSPC},
        {ERROR_NOT_ENOUGH_MEMORY, ENOMEM},   {ERROR_OUTOFMEMORY, ENOMEM},
        {ERROR_TOO_MANY_OPEN_FILES, EMFILE}, {ERROR_INVALID_HANDLE, EBADF},
        {ERROR_BAD_EXE_FORMAT, ENOEXEC},
    };
    for (size_t i = 0; i < sizeof table / sizeof *table; i++) {
        if (table[i].code == code)
            return table[i].error;
    }
    return EIO;
}

bool with_errno(bool succeeded)
{
    if (!succeeded)
        errno = errno_for(GetLastError());
    return succeeded;
}

HANDLE open_handle(const char *path, DWORD access, DWORD disposition, DWORD flags)
{
    wchar_t *wide = to_wide_path(path);
    HANDLE handle =
        CreateFileW(wide, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                    disposition, flags, NULL);
    with_errno(handle != INVALID_HANDLE_VALUE);
    free(wide);
    return handle;
}
