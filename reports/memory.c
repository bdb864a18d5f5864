#include "reports/memory.h"

#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static int take(void *target, const char *bytes, size_t count)
{
    struct collected *collected = target;
    if (count >= collected->capacity - collected->size) {
        if (count > SIZE_MAX / 4 || collected->size > SIZE_MAX / 4)
            return ENOMEM;
        const size_t needed = collected->size + count + 1, capacity = needed + needed / 2 + 64;
        char *grown = realloc(collected->bytes, capacity);
        if (!grown)
            return ENOMEM;
        collected->bytes = grown;
        collected->capacity = capacity;
    }
    memcpy(collected->bytes + collected->size, bytes, count);
    collected->size += count;
    collected->bytes[collected->size] = '\0';
    return 0;
}

struct sink memory_sink(struct collected *collected)
{
    return (struct sink){.take = take, .target = collected};
}

char *copy_of_text(const char *text)
{
    const size_t size = strlen(text) + 1;
    char *copy = malloc(size);
    return copy ? memcpy(copy, text, size) : NULL;
}
