/* Catching what a writer prints, and checking that hostile input left its structure whole. */
#ifndef FUZZ_SUPPORT_CAPTURE_H
#define FUZZ_SUPPORT_CAPTURE_H

#include <stdint.h>
#include <stdio.h>

enum {
    HOSTILE_NAME_SIZE = 48
};

/* The last bytes of the input, less any NUL, to stand for a file's name or a message. */
void hostile_name(const uint8_t *data, size_t size, char name[HOSTILE_NAME_SIZE]);

struct capture {
    char *text;
    size_t size;
    FILE *stream;
};

FILE *capture_begin(struct capture *capture);

/* The writer's name tells whether the text must have the shape of JSON or of markup. */
void capture_end(struct capture *capture, const char *writer);

#endif
