/* Whichever allocation fails, pixvet_fix gives the same bytes or none, and leaks nothing. */
#include <pixvet/fix.h>

#include "tests/support/load.h"
#include "tests/support/testing.h"

struct heap {
    size_t calls, failing_call, held;
};

static void *allocate(void *user, size_t size)
{
    struct heap *heap = user;
    if (++heap->calls == heap->failing_call)
        return NULL;
    heap->held += size;
    return tight_block(size);
}

static void release(void *user, void *block, size_t size)
{
    ((struct heap *)user)->held -= size;
    free(block);
}

static void fail_each_allocation(const char *path)
{
    size_t size;
    uint8_t *bytes = load_file(path, &size);
    const struct pixvet_input input = pixvet_input_memory(bytes, size);
    const struct pixvet_fix_result *expected =
        pixvet_fix(&input, NULL, PIXVET_FIX_UNSAFE, NULL, NULL);
    EXPECT(expected->outcome == PIXVET_FIX_REPAIRED, "%s", path);
    for (struct heap heap = {0}; heap.calls >= heap.failing_call;) {
        heap = (struct heap){.failing_call = heap.failing_call + 1};
        struct pixvet_options options;
        pixvet_options_init(&options);
        options.allocate = allocate;
        options.release = release;
        options.allocator_user = &heap;
        const struct pixvet_fix_result *result =
            pixvet_fix(&input, &options, PIXVET_FIX_UNSAFE, NULL, NULL);
        EXPECT(result->data ? result->size == expected->size &&
                                  memcmp(result->data, expected->data, result->size) == 0
                            : result->outcome == PIXVET_FIX_UNDECIDED && *result->reason,
               "%s, allocation %zu", path, heap.failing_call);
        pixvet_fix_free(result);
        EXPECT(heap.held == 0, "%s, allocation %zu", path, heap.failing_call);
    }
    pixvet_fix_free(expected);
    free(bytes);
}

int main(int argc, char **argv)
{
    EXPECT(argc > 1, "no file");
    for (int i = 1; i < argc; i++)
        fail_each_allocation(argv[i]);
    return 0;
}
