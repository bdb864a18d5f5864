/* Between pixvet's UTF-8 and errno, and the UTF-16 and error codes of Windows. Free the results. */
#ifndef PIXVET_CLI_PLATFORM_WINDOWS_WIDE_H
#define PIXVET_CLI_PLATFORM_WINDOWS_WIDE_H

#include <stdbool.h>
#include <windows.h>

char *to_utf8(const wchar_t *text);
wchar_t *to_wide(const char *text);
/* With backslashes, and in the form that lifts the limit of 260 characters if it needs that. */
wchar_t *to_wide_path(const char *path);

/* Returns its argument. If that is false, it sets errno to what is nearest to the last error. */
bool with_errno(bool succeeded);

/* CreateFileW. Others may meanwhile read, write, rename and remove the file, as on POSIX. */
HANDLE open_handle(const char *path, DWORD access, DWORD disposition, DWORD flags);

#endif
