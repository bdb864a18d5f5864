#include "suite/workspace.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/paths.h"
#include "common/source.h"
#include "platform/directories.h"
#include "suite/files.h"

/* No file of a corpus starts with a dot. */
#define OUTPUT_NAME ".out.pam"
#define LOG_NAME ".log"

enum {
    LOG_BYTES_READ = 2048,
    LOG_BYTES_SHOWN = 240
};

bool workspace_open(struct workspace *workspace, const struct corpus_case *test, const char *bytes,
                    size_t size, struct problem *problem)
{
    *workspace = (struct workspace){0};
    char *directory = make_temporary_directory();
    if (!directory) {
        fail(problem, "cannot create a directory in %s: %s", temporary_directory(),
             strerror(errno));
        return false;
    }
    /* Some decoders go by the name, and a misleading one is no test of theirs. */
    const char *extension = test->format == PIXVET_FORMAT_PNG ? ".png" : ".webp";
    *workspace = (struct workspace){
        .directory = directory,
        .input = heap_format("%s/%s%s", directory, test->file,
                             has_extension(test->file, extension) ? "" : extension),
        .output = heap_format("%s/" OUTPUT_NAME, directory),
        .log = heap_format("%s/" LOG_NAME, directory),
    };
    return create_file(workspace->input, bytes, size, problem);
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

char *workspace_read_log(const struct workspace *workspace)
{
    char log[LOG_BYTES_READ + 1] = "", *line = heap_array(LOG_BYTES_SHOWN + sizeof "...", 1);
    FILE *file = open_stream(workspace->log, "rb");
    if (file) {
        log[fread(log, 1, LOG_BYTES_READ, file)] = '\0';
        fclose(file);
    }
    /* The directory's name is random, and two runs should give the same scorecard. */
    const size_t directory_length = strlen(workspace->directory);
    size_t length = 0;
    const char *next = log;
    while (*next && length < LOG_BYTES_SHOWN) {
        if (strncmp(next, workspace->directory, directory_length) == 0)
            next += directory_length + (next[directory_length] == '/');
        else if (!isspace((unsigned char)*next))
            line[length++] = *next++;
        else if (*++next && !isspace((unsigned char)*next) && length > 0)
            line[length++] = ' ';
    }
    if (*next)
        memcpy(line + length, "...", sizeof "...");
    return line;
}
