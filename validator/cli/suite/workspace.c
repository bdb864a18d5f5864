#include "suite/workspace.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/paths.h"
#include "common/source.h"
#include "platform/directories.h"
#include "suite/files.h"

/* The input's name never starts with a dot. */
#define OUTPUT_NAME ".out.pam"
#define LOG_NAME ".log"

enum {
    LOG_END_SIZE = 1 << 15
};

bool workspace_open(struct workspace *workspace, const char *name, enum pixvet_format format,
                    struct byte_run file, struct problem *problem)
{
    *workspace = (struct workspace){0};
    char *directory = make_temporary_directory();
    if (!directory) {
        fail(problem, "cannot create a directory in %s: %s", temporary_directory(),
             strerror(errno));
        return false;
    }
    /* Some decoders go by the name, and a misleading one is no test of theirs. */
    const char *extension = format == PIXVET_FORMAT_PNG ? ".png" : ".webp";
    *workspace = (struct workspace){
        .directory = directory,
        .input = heap_format("%s/%s%s", directory, name + strspn(name, "."),
                             has_extension(name, extension) ? "" : extension),
        .output = heap_format("%s/" OUTPUT_NAME, directory),
        .log = heap_format("%s/" LOG_NAME, directory),
    };
    return create_file(workspace->input, file.bytes, file.size, problem);
}

void workspace_close(struct workspace *workspace)
{
    if (workspace->directory)
        remove_tree(workspace->directory);
    free(workspace->directory);
    free(workspace->input);
    free(workspace->output);
    free(workspace->log);
}

char *workspace_read_output(const struct workspace *workspace, size_t *size,
                            struct problem *problem)
{
    struct strings names = {0};
    char *path = NULL, *bytes = NULL;
    list_directory(workspace->directory, &names, problem);
    for (size_t i = 0; !path && i < names.count; i++)
        if (strncmp(names.items[i], OUTPUT_NAME, strlen(OUTPUT_NAME)) == 0)
            path = heap_format("%s/%s", workspace->directory, names.items[i]);
    if (!path)
        fail(problem, "it succeeded but wrote nothing to {out}");
    else if (!(bytes = read_whole_file(path, SUITE_MAX_FILE_SIZE, size, problem)))
        fail_within(problem, "its output cannot be read");
    free(path);
    strings_free(&names);
    return bytes;
}

/* A report of a crash comes last, and an error message often first. */
static size_t read_ends(const char *path, char *text)
{
    struct file_info info;
    const int descriptor = open_for_reading(path, false);
    int64_t head = 0, tail = 0;
    if (descriptor >= 0 && descriptor_info(descriptor, &info)) {
        head = read_from(descriptor, 0, text, LOG_END_SIZE);
        const uint64_t from =
            info.size > 2 * (uint64_t)LOG_END_SIZE ? info.size - LOG_END_SIZE : LOG_END_SIZE;
        tail = head == LOG_END_SIZE ? read_from(descriptor, from, text + head, LOG_END_SIZE) : 0;
    }
    if (descriptor >= 0)
        close_descriptor(descriptor);
    return (size_t)(head > 0 ? head : 0) + (size_t)(tail > 0 ? tail : 0);
}

char *workspace_read_log(const struct workspace *workspace)
{
    char *log = heap_array(2 * LOG_END_SIZE + 1, 1), *kept = log;
    const char *end = log + read_ends(workspace->log, log);
    /* The directory's name is random, and two runs should give the same scorecard. */
    const size_t length = strlen(workspace->directory);
    for (const char *next = log; next < end;) {
        if (strncmp(next, workspace->directory, length) == 0) {
            next += length + (next[length] == '/');
        } else {
            *kept++ = (char)(*next ? *next : ' ');
            next++;
        }
    }
    *kept = '\0';
    return log;
}
