/*
 * The library reads a small file once, into a buffer. Only in a large one does it read bytes again,
 * and fuzzers seldom get there. So this changes that buffer instead, when a field is traced.
 */
#include "fuzz-targets/support/changing_file.h"

#include "fuzz-targets/support/ledger.h"

enum {
    RUNS = 8,
    MOST_FLIPS = 4,
    FIELDS_AHEAD = 32, /* in bytes: those that were surveyed, and are about to be read again */
};

struct changing_file {
    struct pixvet_input in_memory;
    struct dice *dice;
    uint8_t *buffered;             /* the library's copy of the whole file */
    size_t events, changing_event; /* counted from 1; 0 for none */
};

static const char *read_and_keep_buffer(void *user, uint64_t offset, void *buffer, size_t count)
{
    struct changing_file *file = user;
    if (count == file->in_memory.size)
        file->buffered = buffer;
    return through_reader(&file->in_memory).read_at(&file->in_memory, offset, buffer, count);
}

static void change_when_planned(void *user, const struct pixvet_trace_event *event)
{
    struct changing_file *file = user;
    struct dice *dice = file->dice;
    const size_t size = (size_t)file->in_memory.size;
    if (event->kind == PIXVET_TRACE_FINDING) /* which may come after the buffer's release */
        return;
    if (++file->events != file->changing_event || !file->buffered)
        return;
    for (size_t flips = 1 + below(dice, MOST_FLIPS); flips > 0; flips--) {
        const size_t ahead = (size_t)event->offset + below(dice, FIELDS_AHEAD);
        const size_t at = ahead < size && !one_in(dice, 4) ? ahead : below(dice, size);
        file->buffered[at] ^= (uint8_t)(1 << roll(dice, 8));
    }
}

static void ignore_canvas(void *user, int64_t frame, const struct pixvet_image *canvas)
{
    (void)user;
    (void)frame;
    (void)canvas;
}

/* Returns how many events there were. */
static size_t decode(struct changing_file file, struct pixvet_options options)
{
    const struct pixvet_input input =
        pixvet_input_reader(file.in_memory.size, read_and_keep_buffer, &file);
    struct ledger ledger = {0};
    use_ledger(&options, &ledger);
    options.trace = change_when_planned;
    options.trace_user = &file;
    options.trace_level = PIXVET_TRACE_CHUNKS;
    const struct pixvet_report *report;
    pixvet_decode_frames(&input, &options, 0, ignore_canvas, NULL, &report);
    pixvet_report_free(report);
    require_all_released(&ledger);
    return file.events;
}

void decode_while_changing(struct dice *dice, struct pixvet_input in_memory,
                           struct pixvet_options options)
{
    struct changing_file file = {in_memory, .dice = dice};
    const size_t events = decode(file, options);
    for (size_t run = 0; run < RUNS && events > 0; run++) {
        file.changing_event = 1 + below(dice, events);
        decode(file, options);
    }
}
