#include "common/heap.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/status.h"

static void *or_give_up(void *block)
{
    if (!block) {
        fputs("pixvet: out of memory\n", stderr);
        exit(STATUS_TROUBLE);
    }
    return block;
}

void *heap_array(size_t count, size_t item_size)
{
    return or_give_up(calloc(count ? count : 1, item_size));
}

void *heap_reserve(void *array, size_t *capacity, size_t needed, size_t item_size)
{
    if (needed <= *capacity)
        return array;
    *capacity = needed + needed / 2 + 8;
    const int fits = needed < SIZE_MAX / 4 / item_size;
    return or_give_up(fits ? realloc(array, *capacity * item_size) : NULL);
}

char *heap_copy(const char *bytes, size_t count)
{
    return memcpy(heap_array(count + 1, 1), bytes, count);
}

char *heap_string(const char *text)
{
    return heap_copy(text, strlen(text));
}

char *heap_vformat(const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    const size_t size = length < 0 ? 1 : (size_t)length + 1;
    char *text = heap_array(size, 1);
    vsnprintf(text, size, format, arguments);
    return text;
}

char *heap_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = heap_vformat(format, arguments);
    va_end(arguments);
    return text;
}

void strings_add(struct strings *list, char *text)
{
    list->items = heap_reserve(list->items, &list->capacity, list->count + 1, sizeof(char *));
    list->items[list->count++] = text;
}

static int compare_strings(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

void strings_sort(struct strings *list)
{
    if (list->count > 1)
        qsort(list->items, list->count, sizeof *list->items, compare_strings);
}

void strings_free(struct strings *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (struct strings){0};
}
