/* Memory for the command's own lists. Running out of it ends the run with status 2. */
#ifndef PIXVET_CLI_HEAP_H
#define PIXVET_CLI_HEAP_H

#include <stdarg.h>
#include <stddef.h>

#include "validator/core/compiler.h"

/* Zeroed. */
void *heap_array(size_t count, size_t item_size);
/* Makes room for `needed` items. Returns the array, which may have moved. */
void *heap_reserve(void *array, size_t *capacity, size_t needed, size_t item_size);
/* Adds a terminating NUL. */
char *heap_copy(const char *bytes, size_t count);
char *heap_string(const char *text);
PRINTF_LIKE(1, 2) char *heap_format(const char *format, ...);
PRINTF_LIKE(1, 0) char *heap_vformat(const char *format, va_list arguments);

/* A list that owns its strings. Starts zeroed. */
struct strings {
    char **items;
    size_t count;
    size_t capacity;
};

/* Takes over text. */
void strings_add(struct strings *list, char *text);
/* In byte order. */
void strings_sort(struct strings *list);
void strings_free(struct strings *list);

#endif
