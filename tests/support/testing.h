/* What the tests of the fast engine share. Most run under qemu too, where there is no cmocka. */
#ifndef TESTS_COMMON_TESTING_H
#define TESTS_COMMON_TESTING_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef COUNT_OF /* the corpus writers have it too */
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#endif

#define EXPECT(condition, ...)                                                                     \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fprintf(stderr, "%s:%d: %s is false: ", __FILE__, __LINE__, #condition);               \
            fprintf(stderr, __VA_ARGS__);                                                          \
            fputc('\n', stderr);                                                                   \
            exit(1);                                                                               \
        }                                                                                          \
    } while (0)

/* The same sequence on every run and platform. */
static inline uint32_t random_below(size_t bound)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((state >> 32) * bound >> 32);
}

/* A heap block of exactly this size, so that ASan sees the first byte too many. */
static inline uint8_t *tight_block(size_t size)
{
    uint8_t *block = malloc(size ? size : 1);
    EXPECT(block, "no memory");
    return block;
}

static inline uint8_t *random_block(size_t size)
{
    uint8_t *block = tight_block(size);
    for (size_t i = 0; i < size; i++)
        block[i] = (uint8_t)random_below(256);
    return block;
}

static inline uint8_t *exact_copy(const uint8_t *bytes, size_t size)
{
    return memcpy(tight_block(size), bytes, size);
}

#endif
