#include "repair/plan.h"

#include <stdio.h>

struct edit {
    uint64_t start, end;
    size_t new_start, new_size; /* in plan->new_bytes */
};

static struct edit *edits_of(const struct plan *plan, size_t *count)
{
    *count = plan->edits.size / sizeof(struct edit);
    return (struct edit *)plan->edits.data;
}

void plan_replace(struct plan *plan, uint64_t start, uint64_t count)
{
    const struct edit edit = {start, start + count, plan->new_bytes.size, 0};
    buffer_append(plan->session, &plan->edits, &edit, sizeof edit);
    plan->undescribed_growth -= (int64_t)count;
}

void plan_put(struct plan *plan, const void *bytes, size_t count)
{
    size_t edit_count;
    struct edit *edits = edits_of(plan, &edit_count);
    if (!halted(plan->session) && buffer_append(plan->session, &plan->new_bytes, bytes, count))
        edits[edit_count - 1].new_size += count;
    plan->undescribed_growth += (int64_t)count;
}

void plan_put_range(struct plan *plan, uint64_t start, uint64_t end)
{
    plan_put(plan, plan->file.data + start, (size_t)(end - start));
}

void plan_put_big_endian(struct plan *plan, uint32_t value)
{
    uint8_t bytes[4];
    store_big_endian(bytes, value);
    plan_put(plan, bytes, sizeof bytes);
}

void plan_put_little_endian(struct plan *plan, uint32_t value)
{
    const uint8_t bytes[] = {(uint8_t)value, (uint8_t)(value >> 8), (uint8_t)(value >> 16),
                             (uint8_t)(value >> 24)};
    plan_put(plan, bytes, sizeof bytes);
}

void plan_replace_file(struct plan *plan, struct bytes file)
{
    plan_replace(plan, 0, plan->file.size);
    plan_put(plan, file.data, file.size);
    end_plan(plan);
}

void plan_describe(struct plan *plan, const char *format, ...)
{
    struct stored_change added = {.change = plan->model};
    added.change.rule = plan->finding->rule;
    added.change.offset = plan->finding->offset;
    added.change.count = 1;
    added.change.size_change = plan->undescribed_growth;
    plan->undescribed_growth = 0;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(added.description, sizeof added.description, format, arguments);
    va_end(arguments);

    const size_t count = plan->changes->size / sizeof added;
    struct stored_change *last =
        count ? (struct stored_change *)plan->changes->data + count - 1 : NULL;
    if (last && last->change.rule == added.change.rule &&
        strcmp(last->description, added.description) == 0) {
        last->change.count++;
        last->change.size_change += added.change.size_change;
    } else {
        buffer_append(plan->session, plan->changes, &added, sizeof added);
    }
}

/* Menders work through the file, so few edits are out of order. Equal ones keep theirs. */
static void sort_edits(struct edit *edits, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const struct edit moved = edits[i];
        size_t hole = i;
        for (; hole && (edits[hole - 1].start > moved.start || edits[hole - 1].end > moved.end);
             hole--)
            edits[hole] = edits[hole - 1];
        edits[hole] = moved;
    }
}

bool apply_plan(struct plan *plan, struct buffer *out)
{
    size_t count;
    struct edit *edits = edits_of(plan, &count);
    sort_edits(edits, count);
    uint64_t size = plan->file.size, done = 0;
    for (size_t i = 0; i < count; done = edits[i++].end) {
        if (edits[i].start < done || edits[i].end > plan->file.size)
            return false;
        size = size - (edits[i].end - edits[i].start) + edits[i].new_size;
    }
    uint8_t *data = count && !halted(plan->session) ? allocate(plan->session, size, 1) : NULL;
    if (!data)
        return false;
    *out = (struct buffer){data, 0, (size_t)size};
    done = 0;
    for (size_t i = 0; i < count; done = edits[i++].end) {
        buffer_append(plan->session, out, plan->file.data + done, (size_t)(edits[i].start - done));
        buffer_append(plan->session, out, bytes_of(plan->new_bytes).data + edits[i].new_start,
                      edits[i].new_size);
    }
    return buffer_append(plan->session, out, plan->file.data + done,
                         (size_t)(plan->file.size - done));
}

void release_plan(struct plan *plan)
{
    release(plan->session, plan->png_chunks.data);
    release(plan->session, plan->edits.data);
    release(plan->session, plan->new_bytes.data);
}
