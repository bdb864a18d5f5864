#include "platform/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/heap.h"
#include "platform/directories.h"
#include "platform/posix/attributes.h"

#ifdef __APPLE__
#define st_ctim st_ctimespec
#endif

static bool describe(int result, const struct stat *status, struct file_info *info)
{
    if (result != 0)
        return false;
    const mode_t mode = status->st_mode;
    *info = (struct file_info){.kind = S_ISREG(mode)    ? KIND_REGULAR
                                       : S_ISDIR(mode)  ? KIND_DIRECTORY
                                       : S_ISLNK(mode)  ? KIND_LINK
                                       : S_ISFIFO(mode) ? KIND_PIPE
                                                        : KIND_DEVICE,
                               .size = (uint64_t)status->st_size,
                               .volume = (uint64_t)status->st_dev,
                               .serial = status->st_ino,
                               .names = status->st_nlink,
                               .changed = (uint64_t)status->st_ctim.tv_sec * 1000000000 +
                                          (uint64_t)status->st_ctim.tv_nsec,
                               .permissions = mode & 0777,
                               .owner = status->st_uid,
                               .group = status->st_gid};
    return true;
}

bool path_info(const char *path, struct file_info *info)
{
    struct stat status;
    return describe(stat(path, &status), &status, info);
}

bool link_info(const char *path, struct file_info *info)
{
    struct stat status;
    return describe(lstat(path, &status), &status, info);
}

bool descriptor_info(int descriptor, struct file_info *info)
{
    struct stat status;
    return describe(fstat(descriptor, &status), &status, info);
}

bool stream_info(FILE *stream, struct file_info *info)
{
    return descriptor_info(fileno(stream), info);
}

bool is_writable(const char *path)
{
    return access(path, W_OK) == 0;
}

char *link_target(const char *path)
{
    char target[PATH_MAX];
    const ssize_t length = readlink(path, target, sizeof target);
    return length < 0 ? NULL : heap_copy(target, (size_t)length);
}

char *real_path(const char *path)
{
    return realpath(path, NULL);
}

FILE *open_stream(const char *path, const char *mode)
{
    return fopen(path, mode);
}

/* Takes over the descriptor, which may be -1. */
static FILE *stream_of(int descriptor)
{
    FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, "w+b");
    if (descriptor >= 0 && !stream)
        close(descriptor);
    return stream;
}

/*
 * Only root may give a file away, and some file systems have no modes: no reason to fail. The mode
 * comes last, since without its access list it would give the file's group the list's mask.
 */
static bool take_after(int descriptor, const char *model, const struct file_info *info)
{
    const bool owned = fchown(descriptor, info->owner, info->group) == 0 ||
                       fchown(descriptor, (uid_t)-1, info->group) == 0;
    copy_attributes(model, descriptor);
    return fchmod(descriptor, (mode_t)info->permissions) == 0 && owned;
}

FILE *create_stream_like(const char *path, const char *model)
{
    struct file_info info;
    const bool has_model = path_info(model, &info);
    const int descriptor =
        open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, has_model ? 0600 : 0666);
    if (descriptor >= 0 && has_model)
        take_after(descriptor, model, &info);
    return stream_of(descriptor);
}

FILE *open_scratch_stream(void)
{
    char *name = heap_format("%s/pixvet-XXXXXX", temporary_directory());
    const int descriptor = mkstemp(name), cause = errno;
    if (descriptor >= 0)
        unlink(name);
    free(name);
    errno = cause;
    return stream_of(descriptor);
}

bool flush_to_disk(FILE *stream)
{
    /* EINVAL: it is a pipe, or its file system has no disk. */
    return fflush(stream) == 0 && (fsync(fileno(stream)) == 0 || errno == EINVAL);
}

bool is_closed_pipe(int error)
{
    return error == EPIPE;
}

bool replace_file(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

bool remove_file(const char *path)
{
    return unlink(path) == 0;
}

int open_for_reading(const char *path, bool follow_link)
{
    return open(path,
                O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC | (follow_link ? 0 : O_NOFOLLOW));
}

int duplicate_descriptor(FILE *stream)
{
    return fcntl(fileno(stream), F_DUPFD_CLOEXEC, 0);
}

void close_descriptor(int descriptor)
{
    close(descriptor);
}

int64_t read_from(int descriptor, uint64_t offset, void *buffer, size_t count)
{
    ssize_t got;
    do {
        got = pread(descriptor, buffer, count < INT_MAX ? count : INT_MAX, (off_t)offset);
    } while (got < 0 && errno == EINTR);
    return got;
}

int64_t read_next(int descriptor, void *buffer, size_t count)
{
    for (;;) {
        const ssize_t got = read(descriptor, buffer, count);
        if (got >= 0 || (errno != EINTR && errno != EAGAIN))
            return got;
        poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, -1);
    }
}

int64_t descriptor_position(int descriptor)
{
    return lseek(descriptor, 0, SEEK_CUR);
}

bool becomes_readable(int descriptor, double seconds)
{
    const int milliseconds = seconds > 0 ? (int)(seconds * 1000) + 1 : 0;
    return poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, milliseconds) > 0;
}
