#include "suite/locate.h"

#include <stdlib.h>

#include "common/heap.h"
#include "common/paths.h"
#include "common/source.h"
#include "platform/directories.h"

enum {
    MAX_POINTER_SIZE = 1 << 16
};

/* In a build directory, a file beside the program names the source tree's corpus. */
static char *from_build_directory(const char *program)
{
    struct problem ignored;
    size_t size;
    char *pointer = path_beside(program, CORPUS_POINTER);
    char *text = read_whole_file(pointer, MAX_POINTER_SIZE, &size, &ignored);
    char *directory = text && size > 0 ? heap_copy(text, size - (text[size - 1] == '\n')) : NULL;
    free(text);
    free(pointer);
    return directory;
}

/* The installation may have been moved as a whole. */
static char *from_installation(const char *program)
{
    char *path = path_beside(program, CORPUS_FROM_PROGRAM);
    char *directory = real_path(path);
    free(path);
    return directory;
}

char *locate_corpus(void)
{
    char *program = program_path();
    char *directory = program ? from_build_directory(program) : NULL;
    if (program && !directory)
        directory = from_installation(program);
    free(program);
    return directory ? directory : heap_string(CORPUS_INSTALLED);
}
