#include "output.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

void give_up(const char *subject, const char *cause)
{
    fprintf(stderr, "%s: %s\n", subject, cause);
    exit(EXIT_FAILURE);
}

void make_directory(const char *path)
{
    if (mkdir(path, 0777) && errno != EEXIST)
        give_up(path, strerror(errno));
}

void save_file(const char *path, const struct buf *content)
{
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(content->data, 1, content->size, file) != content->size || fclose(file))
        give_up(path, strerror(errno));
}
