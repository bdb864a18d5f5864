#include "platform/files.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>

#include "platform/clock.h"
#include "platform/path_syntax.h"
#include "platform/windows/temporary.h"
#include "platform/windows/wide.h"

enum {
    LARGEST_READ = 1 << 30
};

static HANDLE handle_of(int descriptor)
{
    return (HANDLE)_get_osfhandle(descriptor); // NOLINT(performance-no-int-to-ptr)
}

static bool describe(HANDLE handle, struct file_info *info)
{
    const DWORD type = GetFileType(handle);
    if (type == FILE_TYPE_PIPE || type == FILE_TYPE_CHAR) {
        /* These have no identity, so each is only the same as itself. */
        *info = (struct file_info){.kind = type == FILE_TYPE_PIPE ? KIND_PIPE : KIND_DEVICE,
                                   .volume = UINT64_MAX,
                                   .serial = (uintptr_t)handle};
        return true;
    }
    BY_HANDLE_FILE_INFORMATION file;
    if (!with_errno(GetFileInformationByHandle(handle, &file)))
        return false;
    *info = (struct file_info){
        .kind = file.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? KIND_DIRECTORY : KIND_REGULAR,
        .size = (uint64_t)file.nFileSizeHigh << 32 | file.nFileSizeLow,
        .volume = file.dwVolumeSerialNumber,
        .serial = (uint64_t)file.nFileIndexHigh << 32 | file.nFileIndexLow,
        .names = file.nNumberOfLinks,
        .changed = (uint64_t)file.ftLastWriteTime.dwHighDateTime << 32 |
                   file.ftLastWriteTime.dwLowDateTime,
        .permissions = file.dwFileAttributes & FILE_ATTRIBUTE_READONLY ? 0444 : 0666};

    /* Other reparse points, such as files kept in a cloud, are files like any other. */
    FILE_ATTRIBUTE_TAG_INFO tag;
    if (file.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT &&
        GetFileInformationByHandleEx(handle, FileAttributeTagInfo, &tag, sizeof tag) &&
        IsReparseTagNameSurrogate(tag.ReparseTag))
        info->kind = KIND_LINK;
    return true;
}

/* Only with backup semantics can a directory be opened. */
static HANDLE open_existing(const char *path, DWORD access, DWORD flags)
{
    return open_handle(path, access, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS | flags);
}

static bool describe_path(const char *path, DWORD flags, struct file_info *info)
{
    HANDLE handle = open_existing(path, FILE_READ_ATTRIBUTES, flags);
    if (handle == INVALID_HANDLE_VALUE)
        return false;
    const bool described = describe(handle, info);
    CloseHandle(handle);
    return described;
}

bool path_info(const char *path, struct file_info *info)
{
    return describe_path(path, 0, info);
}

bool link_info(const char *path, struct file_info *info)
{
    return describe_path(path, FILE_FLAG_OPEN_REPARSE_POINT, info);
}

bool descriptor_info(int descriptor, struct file_info *info)
{
    return describe(handle_of(descriptor), info);
}

bool stream_info(FILE *stream, struct file_info *info)
{
    return descriptor_info(_fileno(stream), info);
}

bool is_writable(const char *path)
{
    HANDLE handle = open_existing(path, GENERIC_WRITE, 0);
    return handle != INVALID_HANDLE_VALUE && CloseHandle(handle);
}

static bool is_link(const char *path)
{
    struct file_info info;
    return link_info(path, &info) && info.kind == KIND_LINK;
}

char *link_target(const char *path)
{
    return is_link(path) ? real_path(path) : NULL;
}

char *real_path(const char *path)
{
    HANDLE handle = open_existing(path, FILE_READ_ATTRIBUTES, 0);
    if (handle == INVALID_HANDLE_VALUE)
        return NULL;
    const DWORD size = GetFinalPathNameByHandleW(handle, NULL, 0, 0) + 1;
    wchar_t *wide = heap_array(size, sizeof *wide);
    const bool found = with_errno(GetFinalPathNameByHandleW(handle, wide, size, 0) > 0);
    CloseHandle(handle);
    char *whole = with_slashes(to_utf8(wide)), *real = NULL;
    if (found && strncmp(whole, "//?/UNC/", 8) == 0)
        real = heap_format("//%s", whole + 8);
    else if (found)
        real = heap_string(whole + (strncmp(whole, "//?/", 4) == 0 ? 4 : 0));
    free(whole);
    free(wide);
    return real;
}

/* Takes over the handle, which may be invalid. */
static int descriptor_of(HANDLE handle)
{
    if (handle == INVALID_HANDLE_VALUE)
        return -1;
    const int descriptor = _open_osfhandle((intptr_t)handle, _O_BINARY | _O_NOINHERIT);
    if (descriptor < 0)
        CloseHandle(handle);
    return descriptor;
}

static FILE *stream_of(HANDLE handle, const char *mode)
{
    const int descriptor = descriptor_of(handle);
    FILE *stream = descriptor < 0 ? NULL : _fdopen(descriptor, mode);
    if (descriptor >= 0 && !stream)
        _close(descriptor);
    return stream;
}

FILE *open_stream(const char *path, const char *mode)
{
    if (*mode == 'r')
        return stream_of(open_handle(path, GENERIC_READ, OPEN_EXISTING, 0), "rb");
    const DWORD disposition = strchr(mode, 'x') ? CREATE_NEW : CREATE_ALWAYS;
    return stream_of(open_handle(path, GENERIC_WRITE, disposition, 0), "wb");
}

/* Permissions are a list here, which replace_file hands on. */
FILE *create_stream_like(const char *path, const char *model)
{
    (void)model;
    return stream_of(open_handle(path, GENERIC_READ | GENERIC_WRITE, CREATE_NEW, 0), "w+b");
}

FILE *open_scratch_stream(void)
{
    char *path = temporary_path("spool");
    HANDLE handle = open_handle(path, GENERIC_READ | GENERIC_WRITE, CREATE_NEW,
                                FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE);
    free(path);
    return stream_of(handle, "w+b");
}

bool flush_to_disk(FILE *stream)
{
    HANDLE handle = handle_of(_fileno(stream));
    return fflush(stream) == 0 &&
           (GetFileType(handle) != FILE_TYPE_DISK || with_errno(FlushFileBuffers(handle)));
}

/* The C library has no value for a pipe that is being closed, and falls back on EINVAL. */
bool is_closed_pipe(int error)
{
    return error == EPIPE || error == EINVAL;
}

/* Some file systems have no access lists; that is no reason to fail. */
static void copy_access_list(const wchar_t *model, const wchar_t *path)
{
    DWORD size = 0;
    GetFileSecurityW(model, DACL_SECURITY_INFORMATION, NULL, 0, &size);
    void *list = heap_array(size, 1);
    if (size && GetFileSecurityW(model, DACL_SECURITY_INFORMATION, list, size, &size))
        SetFileSecurityW(path, DACL_SECURITY_INFORMATION, list);
    free(list);
}

/* A virus scanner or an indexer often holds a file for a moment, so a refusal is tried again. */
bool replace_file(const char *from, const char *to)
{
    enum {
        ATTEMPTS = 8
    };
    wchar_t *wide_from = to_wide_path(from), *wide_to = to_wide_path(to);
    copy_access_list(wide_to, wide_from);
    bool moved = false;
    for (int i = 0; i < ATTEMPTS; i++) {
        moved = with_errno(MoveFileExW(wide_from, wide_to, MOVEFILE_REPLACE_EXISTING));
        if (moved || (errno != EACCES && errno != EBUSY))
            break;
        sleep_seconds(0.005 * (1 << i));
    }
    free(wide_from);
    free(wide_to);
    return moved;
}

bool remove_file(const char *path)
{
    wchar_t *wide = to_wide_path(path);
    const bool removed = with_errno(DeleteFileW(wide));
    free(wide);
    return removed;
}

int open_for_reading(const char *path, bool follow_link)
{
    if (follow_link || !is_link(path))
        return descriptor_of(open_existing(path, GENERIC_READ, 0));
    errno = ELOOP;
    return -1;
}

int duplicate_descriptor(FILE *stream)
{
    HANDLE self = GetCurrentProcess(), copy;
    if (!with_errno(DuplicateHandle(self, handle_of(_fileno(stream)), self, &copy, 0, FALSE,
                                    DUPLICATE_SAME_ACCESS)))
        return -1;
    return descriptor_of(copy);
}

void close_descriptor(int descriptor)
{
    _close(descriptor);
}

static int64_t read_handle(int descriptor, void *buffer, size_t count, OVERLAPPED *place)
{
    DWORD got = 0;
    const bool read = ReadFile(handle_of(descriptor), buffer,
                               count < LARGEST_READ ? (DWORD)count : LARGEST_READ, &got, place) ||
                      GetLastError() == ERROR_HANDLE_EOF || GetLastError() == ERROR_BROKEN_PIPE;
    return with_errno(read) ? (int64_t)got : -1;
}

int64_t read_from(int descriptor, uint64_t offset, void *buffer, size_t count)
{
    OVERLAPPED place = {.Offset = (DWORD)offset, .OffsetHigh = (DWORD)(offset >> 32)};
    return read_handle(descriptor, buffer, count, &place);
}

int64_t read_next(int descriptor, void *buffer, size_t count)
{
    return read_handle(descriptor, buffer, count, NULL);
}

int64_t descriptor_position(int descriptor)
{
    return _telli64(descriptor);
}

/* Peeking fails at the end of a pipe, and for what is no pipe. Reading then tells which. */
bool becomes_readable(int descriptor, double seconds)
{
    const double end = clock_seconds() + seconds;
    DWORD waiting;
    while (PeekNamedPipe(handle_of(descriptor), NULL, 0, NULL, &waiting, NULL) && waiting == 0) {
        if (clock_seconds() >= end)
            return false;
        sleep_seconds(0.001);
    }
    return true;
}
