#include "common/source.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/heap.h"
#include "common/paths.h"

enum {
    /* A longer stream goes to a temporary file. */
    SPOOL_IN_MEMORY = 4 << 20,
    WRITER_PATIENCE_MS = 1000,
};

static bool fail_errno(struct problem *problem)
{
    fail(problem, "%s", strerror(errno));
    return false;
}

static const char *read_at(void *user, uint64_t offset, void *buffer, size_t count)
{
    const struct source *source = user;
    for (size_t done = 0; done < count;) {
        const ssize_t got = pread(source->descriptor, (char *)buffer + done, count - done,
                                  (off_t)(source->start + offset + done));
        if (got == 0)
            return "it became shorter while it was being read";
        if (got > 0)
            done += (size_t)got;
        else if (errno != EINTR)
            return strerror(errno);
    }
    return NULL;
}

/* Fills the buffer, unless the stream ends first. */
static bool read_stream(int stream, char *buffer, size_t wanted, size_t *count,
                        struct problem *problem)
{
    for (*count = 0; *count < wanted;) {
        const ssize_t got = read(stream, buffer + *count, wanted - *count);
        if (got == 0)
            break;
        if (got > 0)
            *count += (size_t)got;
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = stream, .events = POLLIN}, 1, -1);
        else if (errno != EINTR)
            return fail_errno(problem);
    }
    return true;
}

static bool append_to_spool(struct source *source, size_t count, struct problem *problem)
{
    const char *directory = temporary_directory();
    if (source->descriptor < 0)
        source->descriptor = open_scratch_file();
    for (size_t done = 0; done < count;) {
        const ssize_t written =
            source->descriptor < 0 ? -1
                                   : write(source->descriptor, source->memory + done, count - done);
        if (written < 0)
            return fail(problem, "cannot spool it in %s: %s", directory, strerror(errno));
        done += (size_t)written;
    }
    return true;
}

static bool spool(struct source *source, int stream, uint64_t max_size, struct problem *problem)
{
    source->memory = heap_array(SPOOL_IN_MEMORY, 1);
    uint64_t size = 0;
    size_t count;
    do {
        const uint64_t room = max_size - size;
        const size_t wanted = room < SPOOL_IN_MEMORY ? (size_t)room + 1 : SPOOL_IN_MEMORY;
        if (!read_stream(stream, source->memory, wanted, &count, problem))
            return false;
        size += count;
        if (size >= SPOOL_IN_MEMORY && !append_to_spool(source, count, problem))
            return false;
    } while (count == SPOOL_IN_MEMORY && size <= max_size);

    source->input = size < SPOOL_IN_MEMORY ? pixvet_input_memory(source->memory, (size_t)size)
                                           : pixvet_input_reader(size, read_at, source);
    return true;
}

/* A named pipe that nothing writes to would hold up the run for ever. */
static bool spool_named_pipe(struct source *source, int pipe, uint64_t max_size,
                             struct problem *problem)
{
    const bool stirred =
        poll(&(struct pollfd){.fd = pipe, .events = POLLIN}, 1, WRITER_PATIENCE_MS) > 0;
    if (!spool(source, pipe, max_size, problem))
        return false;
    return stirred || source->input.size > 0 ||
           fail(problem, "it is a pipe that nothing writes to");
}

/* Keeps the descriptor of a regular file in the source. */
static bool attach(struct source *source, int descriptor, bool standard, uint64_t max_size,
                   struct problem *problem)
{
    struct stat info;
    if (descriptor < 0 || fstat(descriptor, &info) != 0)
        return fail_errno(problem);
    if (S_ISREG(info.st_mode)) {
        const off_t start = standard ? lseek(descriptor, 0, SEEK_CUR) : 0;
        if (start < 0)
            return fail_errno(problem);
        const off_t size = info.st_size > start ? info.st_size - start : 0;
        source->descriptor = descriptor;
        source->start = (uint64_t)start;
        source->input = pixvet_input_reader((uint64_t)size, read_at, source);
        return true;
    }
    if (S_ISDIR(info.st_mode))
        return fail(problem, "it is a directory");
    if (standard)
        return spool(source, descriptor, max_size, problem);
    if (S_ISFIFO(info.st_mode))
        return spool_named_pipe(source, descriptor, max_size, problem);
    return fail(problem, "it is a device, not a file");
}

bool source_open(struct source *source, const char *path, uint64_t max_size,
                 struct problem *problem)
{
    *source = (struct source){.descriptor = -1};
    const bool standard = is_standard_stream(path);
    const int descriptor = standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                    : open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    const bool ok = attach(source, descriptor, standard, max_size, problem);
    if (descriptor >= 0 && descriptor != source->descriptor)
        close(descriptor);
    if (!ok)
        source_close(source);
    source->input.name = standard ? NULL : path;
    return ok;
}

void source_close(struct source *source)
{
    if (source->descriptor >= 0)
        close(source->descriptor);
    free(source->memory);
    source->descriptor = -1;
    source->memory = NULL;
}

const char *source_read(struct source *source, void *buffer, size_t count)
{
    if (!source->input.memory)
        return read_at(source, 0, buffer, count);
    memcpy(buffer, source->input.memory, count);
    return NULL;
}

char *source_bytes(struct source *source, uint64_t max_size, struct problem *problem)
{
    const uint64_t size = source->input.size, most = max_size < SIZE_MAX ? max_size : SIZE_MAX;
    if (size > most) {
        fail(problem, "it is larger than %" PRIu64 " bytes", most);
        return NULL;
    }
    char *bytes = heap_array((size_t)size, 1);
    const char *failure = source_read(source, bytes, (size_t)size);
    if (!failure)
        return bytes;
    fail(problem, "%s", failure);
    free(bytes);
    return NULL;
}

char *read_whole_file(const char *path, uint64_t max_size, size_t *size, struct problem *problem)
{
    struct source source;
    if (!source_open(&source, path, max_size, problem))
        return NULL;
    char *bytes = source_bytes(&source, max_size, problem);
    *size = (size_t)source.input.size;
    source_close(&source);
    return bytes;
}
