/* Replaces glibc's allocation functions with ones that count, and then call the originals. */
#include "heap.h"

#include <limits.h>
#include <malloc.h>
#include <stdbool.h>

void *glibc_malloc(size_t size) __asm__("__libc_malloc");
void *glibc_calloc(size_t count, size_t size) __asm__("__libc_calloc");
void *glibc_realloc(void *block, size_t size) __asm__("__libc_realloc");
void glibc_free(void *block) __asm__("__libc_free");

static bool watching;
static ptrdiff_t held, peak;

static void *note(void *block, int sign)
{
    if (watching) {
        held += sign * (ptrdiff_t)malloc_usable_size(block);
        peak = held > peak ? held : peak;
    }
    return block;
}

void *malloc(size_t size)
{
    return note(glibc_malloc(size), 1);
}

void *calloc(size_t count, size_t size)
{
    return note(glibc_calloc(count, size), 1);
}

void *realloc(void *block, size_t size)
{
    return note(glibc_realloc(note(block, -1), size), 1);
}

void free(void *block)
{
    glibc_free(note(block, -1));
}

void heap_retain_pages(void)
{
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, INT_MAX);
}

void heap_start_watching(void)
{
    held = peak = 0;
    watching = true;
}

size_t heap_stop_watching(void)
{
    watching = false;
    return (size_t)peak;
}
