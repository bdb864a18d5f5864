#include "common/output.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "common/heap.h"
#include "common/paths.h"
#include "parse/wildcard.h"
#include "platform/clock.h"
#include "platform/files.h"
#include "platform/signals.h"

#define TEMPORARY_PREFIX ".pixvet-"

enum {
    MOST_LINKS = 40,
    MOST_NAMES_TRIED = 100
};

bool output_spares(const char *path, const char *input, struct problem *problem)
{
    struct file_info written, read;
    if (!path || !input || is_standard_stream(path) || !path_info(path, &written) ||
        written.kind != KIND_REGULAR)
        return true;
    if (!(is_standard_stream(input) ? stream_info(stdin, &read) : path_info(input, &read)))
        return true;
    return !is_same_file(&written, &read) ||
           fail(problem, "cannot write %s: it is also an input", path);
}

bool report_spares(const char *path, const char *input, struct problem *problem)
{
    if (path && has_image_extension(path))
        return fail(problem, "will not write text to %s, which is the name of an image", path);
    return output_spares(path, input, problem);
}

/* Renaming must replace what a symbolic link points at, which need not exist yet. */
static char *follow_links(const char *path)
{
    char *current = heap_string(path), *target;
    for (int i = 0; i < MOST_LINKS && (target = link_target(current)); i++) {
        char *next = path_beside(current, target);
        free(target);
        free(current);
        current = next;
    }
    return current;
}

static char *temporary_name(const char *destination)
{
    static atomic_uint names_made;
    const unsigned moment = (unsigned)(uint64_t)(clock_seconds() * 1e9);
    char name[32];
    snprintf(name, sizeof name, TEMPORARY_PREFIX "%08x-%04x", moment, names_made++ & 0xffff);
    return path_beside(destination, name);
}

bool is_unfinished_output(const char *name)
{
    return wildcard_matches(TEMPORARY_PREFIX "*-[0-9a-f][0-9a-f][0-9a-f][0-9a-f]", name);
}

static FILE *open_temporary(struct output *output, const char *path)
{
    output->destination = follow_links(path);
    int cause = EEXIST;
    for (int i = 0; i < MOST_NAMES_TRIED && cause == EEXIST; i++) {
        char *name = temporary_name(output->destination);
        remove_on_death(name);
        FILE *stream = create_stream_like(name, output->destination);
        if (stream) {
            output->temporary = name;
            return stream;
        }
        cause = errno;
        keep_on_death(name);
        free(name);
    }
    errno = cause;
    return NULL;
}

static FILE *open_destination(struct output *output, const char *path)
{
    struct file_info existing, standard;
    if (!path_info(path, &existing))
        return errno == ENOENT ? open_temporary(output, path) : NULL;
    if (stream_info(stdout, &standard) && is_same_file(&existing, &standard))
        return stdout;
    if (existing.kind != KIND_REGULAR)
        return open_stream(path, "wb");
    return is_writable(path) ? open_temporary(output, path) : NULL;
}

bool output_open(struct output *output, const char *path, struct problem *problem)
{
    if (!path || is_standard_stream(path)) {
        *output = (struct output){.stream = stdout, .name = "standard output"};
        return true;
    }
    *output = (struct output){.name = path};
    output->stream = open_destination(output, path);
    if (output->stream)
        return true;
    fail(problem, "cannot write %s: %s", path, strerror(errno));
    output_discard(output);
    return false;
}

bool outputs_collide(const struct output *a, const struct output *b)
{
    if (!a->destination || !b->destination)
        return a->stream == b->stream;
    char *first = path_beside(a->destination, "."), *second = path_beside(b->destination, ".");
    struct file_info one, other;
    const bool collide = strcmp(last_name(a->destination), last_name(b->destination)) == 0 &&
                         path_info(first, &one) && path_info(second, &other) &&
                         is_same_file(&one, &other);
    free(first);
    free(second);
    return collide;
}

static void note_failure(struct output *output, bool failed)
{
    if (failed && !output->error)
        output->error = errno ? errno : EIO;
}

bool output_sound(struct output *output)
{
    note_failure(output, ferror(output->stream));
    return !output->error;
}

static void close_stream(struct output *output)
{
    if (output->stream && output->stream != stdout)
        note_failure(output, fclose(output->stream) != 0);
    output->stream = NULL;
}

static void forget_names(struct output *output)
{
    if (output->temporary)
        keep_on_death(output->temporary);
    free(output->temporary);
    free(output->destination);
    output->temporary = output->destination = NULL;
}

enum status output_finish(struct output *output)
{
    note_failure(output, fflush(output->stream) != 0 || ferror(output->stream));
    if (output->durable)
        note_failure(output, !flush_to_disk(output->stream));
    close_stream(output);
    if (output->temporary && !output->error)
        note_failure(output, !replace_file(output->temporary, output->destination));
    if (output->error) {
        output_discard(output);
        /* A reader that has seen enough, such as head, is nothing to tell the user about. */
        if (is_closed_pipe(output->error))
            return STATUS_TROUBLE;
        return complain("cannot write %s: %s", output->name, strerror(output->error));
    }
    forget_names(output);
    return STATUS_PASSED;
}

void output_discard(struct output *output)
{
    close_stream(output);
    if (output->temporary)
        remove_file(output->temporary);
    forget_names(output);
}

enum status finish_stdout_after(int error)
{
    struct output output;
    output_open(&output, NULL, NULL);
    output.error = error;
    return output_finish(&output);
}

enum status finish_stdout(void)
{
    return finish_stdout_after(0);
}
