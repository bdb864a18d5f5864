#ifndef TESTS_COMMON_LOAD_H
#define TESTS_COMMON_LOAD_H

#include <stddef.h>
#include <stdint.h>

/* The file in a heap block of exactly its size. Exits if it cannot be read. */
uint8_t *load_file(const char *path, size_t *size);

#endif
