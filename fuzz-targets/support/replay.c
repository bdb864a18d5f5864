/* Runs a harness once on each named file, with no fuzzer, so any compiler can build it. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz-targets/support/harness.h"

static bool replay_open_file(FILE *file)
{
    const long length = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    if (length < 0 || fseek(file, 0, SEEK_SET) != 0)
        return false;
    /* Reading a directory fails here, before its huge length is believed. */
    if (ungetc(getc(file), file) == EOF && ferror(file))
        return false;
    const size_t size = (size_t)length;
    uint8_t *data = exact_block(size);
    const bool whole = fread(data, 1, size, file) == size;
    if (whole)
        LLVMFuzzerTestOneInput(data, size);
    free(data);
    return whole;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fprintf(stderr, "usage: %s FILE...\n", argv[0]);
        return 2;
    }
    for (int i = 1; i < argc; i++) {
        /* libFuzzer's words, so that the last such line names the culprit under either. */
        fprintf(stderr, "Running: %s\n", argv[i]);
        FILE *file = fopen(argv[i], "rb");
        if (!file || !replay_open_file(file)) {
            fprintf(stderr, "cannot read %s: %s\n", argv[i], strerror(errno));
            return 2;
        }
        fclose(file);
    }
    return 0;
}
