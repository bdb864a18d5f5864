#include "reports/unique_names.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "reports/escape.h"
#include "reports/hash.h"
#include "reports/memory.h"

struct used_name {
    char *name; /* NULL in a free slot. */
    uint64_t uses;
};

static struct used_name *slot_for(const struct unique_names *names, const char *name)
{
    const size_t last = names->capacity - 1;
    size_t index = (size_t)(hash_string(HASH_START, name) & last);
    while (names->slots[index].name && strcmp(names->slots[index].name, name) != 0)
        index = (index + 1) & last;
    return &names->slots[index];
}

/* Keeps the table at most half full. Its capacity is a power of two. */
static bool make_room(struct unique_names *names)
{
    if (names->count < names->capacity / 2)
        return true;
    struct unique_names grown = {.count = names->count,
                                 .capacity = names->capacity ? 2 * names->capacity : 64};
    grown.slots = calloc(grown.capacity, sizeof *grown.slots);
    if (!grown.slots)
        return false;
    for (size_t i = 0; i < names->capacity; i++)
        if (names->slots[i].name)
            *slot_for(&grown, names->slots[i].name) = names->slots[i];
    free(names->slots);
    *names = grown;
    return true;
}

/* Counts a use of the path's name, which has a suffix if copy is above 1. NULL without memory. */
static struct used_name *use_name(struct unique_names *names, const char *path, uint64_t copy)
{
    struct collected name = {0};
    struct sink out = memory_sink(&name);
    escape_markup(&out, path);
    if (copy > 1)
        sink_printf(&out, " (%" PRIu64 ")", copy);
    sink_char(&out, '\0'); /* Even an empty path needs a block. */
    struct used_name *used = !out.error && make_room(names) ? slot_for(names, name.bytes) : NULL;
    if (used && !used->name) {
        used->name = name.bytes;
        names->count++;
    } else {
        free(name.bytes);
    }
    if (used)
        used->uses++;
    return used;
}

const char *unique_name(struct unique_names *names, const char *path)
{
    struct used_name *used = use_name(names, path, 1);
    for (uint64_t copy = used ? used->uses : 0; used && used->uses > 1; copy++)
        used = use_name(names, path, copy);
    return used ? used->name : NULL;
}

void unique_names_free(struct unique_names *names)
{
    for (size_t i = 0; i < names->capacity; i++)
        free(names->slots[i].name);
    free(names->slots);
}
