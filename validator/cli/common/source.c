#include "common/source.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "common/heap.h"
#include "common/paths.h"
#include "platform/directories.h"

enum {
    /* A longer stream goes to a temporary file. */
    SPOOL_IN_MEMORY = 4 << 20,
    WRITER_PATIENCE_SECONDS = 1,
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
        const int64_t got = read_from(source->descriptor, source->start + offset + done,
                                      (char *)buffer + done, count - done);
        if (got == 0)
            return "it became shorter while it was being read";
        if (got < 0)
            return strerror(errno);
        done += (size_t)got;
    }
    return NULL;
}

/* Fills the buffer, unless the stream ends first. */
static bool read_stream(int stream, char *buffer, size_t wanted, size_t *count,
                        struct problem *problem)
{
    for (*count = 0; *count < wanted;) {
        const int64_t got = read_next(stream, buffer + *count, wanted - *count);
        if (got == 0)
            break;
        if (got < 0)
            return fail_errno(problem);
        *count += (size_t)got;
    }
    return true;
}

static bool append_to_spool(struct source *source, size_t count, struct problem *problem)
{
    if (!source->spool && (source->spool = open_scratch_stream()))
        source->descriptor = duplicate_descriptor(source->spool);
    if (source->descriptor >= 0 && fwrite(source->memory, 1, count, source->spool) == count &&
        fflush(source->spool) == 0)
        return true;
    return fail(problem, "cannot spool it in %s: %s", temporary_directory(), strerror(errno));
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
    const bool stirred = becomes_readable(pipe, WRITER_PATIENCE_SECONDS);
    if (!spool(source, pipe, max_size, problem))
        return false;
    return stirred || source->input.size > 0 ||
           fail(problem, "it is a pipe that nothing writes to");
}

/* Keeps the descriptor of a regular file in the source. */
static bool attach(struct source *source, int descriptor, bool standard, uint64_t max_size,
                   struct problem *problem)
{
    struct file_info info;
    if (descriptor < 0 || !descriptor_info(descriptor, &info))
        return fail_errno(problem);
    if (info.kind == KIND_REGULAR) {
        const int64_t start = standard ? descriptor_position(descriptor) : 0;
        if (start < 0)
            return fail_errno(problem);
        const uint64_t size = info.size > (uint64_t)start ? info.size - (uint64_t)start : 0;
        source->descriptor = descriptor;
        source->start = (uint64_t)start;
        source->input = pixvet_input_reader(size, read_at, source);
        return true;
    }
    if (info.kind == KIND_DIRECTORY)
        return fail(problem, "it is a directory");
    if (standard)
        return spool(source, descriptor, max_size, problem);
    if (info.kind == KIND_PIPE)
        return spool_named_pipe(source, descriptor, max_size, problem);
    return fail(problem, "it is a device, not a file");
}

bool source_open(struct source *source, const char *path, uint64_t max_size,
                 struct problem *problem)
{
    *source = (struct source){.descriptor = -1};
    const bool standard = is_standard_stream(path);
    const int descriptor = standard ? duplicate_descriptor(stdin) : open_for_reading(path, true);
    const bool ok = attach(source, descriptor, standard, max_size, problem);
    if (descriptor >= 0 && descriptor != source->descriptor)
        close_descriptor(descriptor);
    if (!ok)
        source_close(source);
    source->input.name = standard ? NULL : path;
    return ok;
}

void source_close(struct source *source)
{
    if (source->descriptor >= 0)
        close_descriptor(source->descriptor);
    if (source->spool)
        fclose(source->spool);
    free(source->memory);
    source->spool = NULL;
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
