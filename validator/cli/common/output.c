#include "common/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/heap.h"
#include "common/paths.h"

enum {
    MOST_TEMPORARIES = 2,
    MOST_LINKS = 40
};

/* Global because a signal handler removes them. */
static _Atomic(const char *) temporaries[MOST_TEMPORARIES];

static void remove_temporaries(void)
{
    for (size_t i = 0; i < MOST_TEMPORARIES; i++) {
        const char *name = temporaries[i];
        if (name)
            unlink(name);
    }
}

static void die_of_signal(int number)
{
    remove_temporaries();
    raise(number);
}

static void replace_temporary(const char *before, const char *after)
{
    for (size_t i = 0; i < MOST_TEMPORARIES; i++) {
        if (temporaries[i] == before) {
            temporaries[i] = after;
            return;
        }
    }
}

static void remove_on_death(const char *temporary)
{
    static const int signals[] = {SIGHUP, SIGINT, SIGTERM};
    replace_temporary(NULL, temporary);
    atexit(remove_temporaries);
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
        struct sigaction action;
        if (sigaction(signals[i], NULL, &action) != 0 || action.sa_handler != SIG_DFL)
            continue;
        action.sa_handler = die_of_signal;
        action.sa_flags = (int)SA_RESETHAND;
        sigaction(signals[i], &action, NULL);
    }
}

void prepare_standard_streams(void)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    /* A file must not inherit the number of a closed stream. Using the stand-in still fails. */
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
    setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
}

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool output_spares(const char *path, const char *input, struct problem *problem)
{
    struct stat written, read;
    if (!path || !input || is_standard_stream(path) || stat(path, &written) != 0 ||
        !S_ISREG(written.st_mode))
        return true;
    if ((is_standard_stream(input) ? fstat(STDIN_FILENO, &read) : stat(input, &read)) != 0)
        return true;
    return !same_file(&written, &read) ||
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
    char *current = heap_string(path), target[PATH_MAX];
    for (int i = 0; i < MOST_LINKS; i++) {
        const ssize_t length = readlink(current, target, sizeof target - 1);
        if (length < 0)
            break;
        target[length] = '\0';
        char *next = path_beside(current, target);
        free(current);
        current = next;
    }
    return current;
}

static mode_t new_file_mode(void)
{
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static FILE *open_temporary(struct output *output, const char *path, mode_t mode)
{
    output->destination = follow_links(path);
    char *name = path_beside(output->destination, ".pixvet-XXXXXX");
    const int descriptor = mkstemp(name);
    if (descriptor < 0) {
        free(name);
        return NULL;
    }
    output->temporary = name;
    remove_on_death(name);
    fchmod(descriptor, mode); /* Some file systems have no modes; that is no reason to fail. */
    return fdopen(descriptor, "wb");
}

static FILE *open_stream(struct output *output, const char *path)
{
    struct stat existing, standard;
    if (stat(path, &existing) != 0)
        return errno == ENOENT ? open_temporary(output, path, new_file_mode()) : NULL;
    if (fstat(STDOUT_FILENO, &standard) == 0 && same_file(&existing, &standard))
        return stdout;
    if (!S_ISREG(existing.st_mode))
        return fopen(path, "wb");
    return access(path, W_OK) == 0 ? open_temporary(output, path, existing.st_mode & 0777) : NULL;
}

bool output_open(struct output *output, const char *path, struct problem *problem)
{
    if (!path || is_standard_stream(path)) {
        *output = (struct output){.stream = stdout, .name = "standard output"};
        return true;
    }
    *output = (struct output){.name = path};
    output->stream = open_stream(output, path);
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
    struct stat one, other;
    const bool collide = strcmp(last_name(a->destination), last_name(b->destination)) == 0 &&
                         stat(first, &one) == 0 && stat(second, &other) == 0 &&
                         same_file(&one, &other);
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
    replace_temporary(output->temporary, NULL);
    free(output->temporary);
    free(output->destination);
    output->temporary = output->destination = NULL;
}

enum status output_finish(struct output *output)
{
    note_failure(output, fflush(output->stream) != 0 || ferror(output->stream));
    close_stream(output);
    if (output->temporary && !output->error)
        note_failure(output, rename(output->temporary, output->destination) != 0);
    if (output->error) {
        output_discard(output);
        return complain("cannot write %s: %s", output->name, strerror(output->error));
    }
    forget_names(output);
    return STATUS_PASSED;
}

void output_discard(struct output *output)
{
    close_stream(output);
    if (output->temporary)
        unlink(output->temporary);
    forget_names(output);
}

enum status finish_stdout(void)
{
    struct output output;
    output_open(&output, NULL, NULL);
    return output_finish(&output);
}
