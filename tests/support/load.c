#include "load.h"

#include <stdio.h>
#include <stdlib.h>

uint8_t *load_file(const char *path, size_t *size)
{
    FILE *stream = fopen(path, "rb");
    const long length = stream && fseek(stream, 0, SEEK_END) == 0 ? ftell(stream) : -1;
    uint8_t *bytes = length < 0 ? NULL : malloc(length ? (size_t)length : 1);
    *size = (size_t)length;
    if (!bytes || fseek(stream, 0, SEEK_SET) != 0 || fread(bytes, 1, *size, stream) != *size) {
        perror(path);
        exit(2);
    }
    fclose(stream);
    return bytes;
}
