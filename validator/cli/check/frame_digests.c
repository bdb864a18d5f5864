#include "check/frame_digests.h"

#include <stdlib.h>
#include <string.h>

#include "common/heap.h"

/* Whether each sample is 257 times one of 8 bits. */
static bool fits_8_bits(const struct pixvet_image *canvas)
{
    for (size_t i = 0; i < canvas->size; i += 2) {
        if (canvas->pixels[i] != canvas->pixels[i + 1])
            return false;
    }
    return true;
}

static struct digest digest_of(const struct pixvet_image *canvas)
{
    if (canvas->depth == 8 || !fits_8_bits(canvas))
        return sha256(canvas->pixels, canvas->size);
    const size_t size = canvas->size / 2;
    uint8_t *narrow = heap_array(size, 1);
    for (size_t i = 0; i < size; i++)
        narrow[i] = canvas->pixels[2 * i];
    const struct digest digest = sha256(narrow, size);
    free(narrow);
    return digest;
}

void add_frame_digest(void *user, int64_t frame, const struct pixvet_image *canvas)
{
    (void)frame;
    struct frame_digests *list = user;
    list->items = heap_reserve(list->items, &list->capacity, list->count + 1, sizeof *list->items);
    list->items[list->count++] = digest_of(canvas);
}

int64_t first_differing_frame(const struct frame_digests *a, const struct frame_digests *b)
{
    for (size_t i = 0; i < a->count && i < b->count; i++) {
        if (strcmp(a->items[i].hex, b->items[i].hex) != 0)
            return (int64_t)i;
    }
    return PIXVET_NONE;
}
