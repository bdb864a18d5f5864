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
    FIRST_LOOK = 1 << 20,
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

struct stream {
    int descriptor;
    const struct source_terms *terms;
    uint64_t size; /* So far. */
    size_t held;   /* In the source's memory. */
    bool ended;
};

/* Reads until the source's memory holds `wanted` bytes, or the stream ends or passes the limit. */
static bool fill(struct source *source, struct stream *stream, size_t wanted,
                 struct problem *problem)
{
    const struct deadline *deadline = stream->terms->deadline;
    while (stream->held < wanted && !stream->ended) {
        if (deadline && deadline->allowed > 0) {
            const double left = deadline_seconds_left(deadline);
            if (left <= 0 || !becomes_readable(stream->descriptor, left))
                return fail(problem, "it did not end within the %g s of --timeout",
                            deadline->allowed);
        }
        const uint64_t room = stream->terms->max_size - stream->size;
        const size_t count =
            room < wanted - stream->held ? (size_t)room + 1 : wanted - stream->held;
        const int64_t got = read_next(stream->descriptor, source->memory + stream->held, count);
        if (got < 0)
            return fail_errno(problem);
        stream->held += (size_t)got;
        stream->size += (uint64_t)got;
        stream->ended = got == 0 || stream->size > stream->terms->max_size;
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

static bool is_no_image(const char *start, size_t size)
{
    const struct pixvet_input input = pixvet_input_memory(start, size);
    const struct pixvet_report *report = check_headers(&input, NULL);
    const bool foreign = report->complete && report->format == PIXVET_FORMAT_UNKNOWN;
    pixvet_report_free(report);
    return foreign;
}

static bool spool(struct source *source, int descriptor, const struct source_terms *terms,
                  struct problem *problem)
{
    struct stream stream = {.descriptor = descriptor, .terms = terms};
    source->memory = malloc(SPOOL_IN_MEMORY);
    if (!source->memory)
        return fail(problem, "%s", strerror(source->error = ENOMEM));
    if (!fill(source, &stream, FIRST_LOOK + 1, problem))
        return false;
    if (terms->expects_image && !stream.ended)
        stream.ended = is_no_image(source->memory, stream.held);
    do {
        if (!fill(source, &stream, SPOOL_IN_MEMORY, problem))
            return false;
        if (stream.size >= SPOOL_IN_MEMORY && !append_to_spool(source, stream.held, problem))
            return false;
        stream.held = 0;
    } while (!stream.ended);

    source->input = stream.size < SPOOL_IN_MEMORY
                        ? pixvet_input_memory(source->memory, (size_t)stream.size)
                        : pixvet_input_reader(stream.size, read_at, source);
    return true;
}

/* A named pipe that nothing writes to would hold up the run for ever. */
static bool spool_named_pipe(struct source *source, int pipe, const struct source_terms *terms,
                             struct problem *problem)
{
    const bool stirred = becomes_readable(pipe, WRITER_PATIENCE_SECONDS);
    if (!spool(source, pipe, terms, problem))
        return false;
    return stirred || source->input.size > 0 ||
           fail(problem, "it is a pipe that nothing writes to");
}

/* Keeps the descriptor of a regular file in the source. */
static bool attach(struct source *source, int descriptor, bool standard,
                   const struct source_terms *terms, struct problem *problem)
{
    struct file_info info;
    if (!descriptor_info(descriptor, &info))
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
        return spool(source, descriptor, terms, problem);
    if (info.kind == KIND_PIPE)
        return spool_named_pipe(source, descriptor, terms, problem);
    return fail(problem, "it is a device, not a file");
}

static bool fail_to_open(struct source *source, const char *path, bool refuse_links,
                         struct problem *problem)
{
    source->error = errno;
    struct file_info info;
    if (refuse_links && link_info(path, &info) && info.kind == KIND_LINK)
        return fail(problem, "it is a symbolic link, and those are refused");
    return fail(problem, "%s", strerror(source->error));
}

bool source_open_on_terms(struct source *source, const char *path, const struct source_terms *terms,
                          struct problem *problem)
{
    *source = (struct source){.descriptor = -1};
    const bool standard = is_standard_stream(path);
    const int descriptor =
        standard ? duplicate_descriptor(stdin) : open_for_reading(path, !terms->refuse_links);
    if (descriptor < 0)
        return fail_to_open(source, path, terms->refuse_links, problem);
    const bool ok = attach(source, descriptor, standard, terms, problem);
    if (descriptor != source->descriptor)
        close_descriptor(descriptor);
    if (!ok)
        source_close(source);
    source->input.name = standard ? NULL : path;
    return ok;
}

bool source_open(struct source *source, const char *path, uint64_t max_size,
                 struct problem *problem)
{
    return source_open_on_terms(source, path, &(struct source_terms){.max_size = max_size},
                                problem);
}

bool source_open_image(struct source *source, const char *path, double timeout,
                       struct deadline *deadline, struct pixvet_options *options)
{
    deadline_start(deadline, timeout, options);
    const struct source_terms terms = {
        .max_size = options->max_file_size, .expects_image = true, .deadline = deadline};
    struct problem problem;
    const bool opened = source_open_on_terms(source, path, &terms, &problem);
    if (!opened)
        complain("cannot read %s: %s", path, problem.text);
    return opened;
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

const char *read_input(const struct pixvet_input *input, uint64_t offset, void *buffer,
                       size_t count)
{
    if (input->read_at)
        return input->read_at(input->user, offset, buffer, count);
    if (input->memory)
        memcpy(buffer, (const char *)input->memory + offset, count);
    return NULL;
}

const char *source_read(struct source *source, void *buffer, size_t count)
{
    return read_input(&source->input, 0, buffer, count);
}

const struct pixvet_report *check_headers(const struct pixvet_input *input,
                                          const struct pixvet_options *options)
{
    struct pixvet_options frugal;
    pixvet_options_init(&frugal);
    if (options)
        frugal = *options;
    frugal.engine = PIXVET_ENGINE_FAST;
    frugal.max_pixels = frugal.max_metadata = 0;
    return pixvet_check(input, &frugal);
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
