#include "diagnosis/search.h"

enum {
    BLOCK = INPUT_VIEW_MAX
};

static struct range in_file(const struct session *session, struct range range)
{
    const uint64_t end = range.end < session->input.size ? range.end : session->input.size;
    return (struct range){range.start < end ? range.start : end, end};
}

static size_t block_size(uint64_t left)
{
    return left < BLOCK ? (size_t)left : BLOCK;
}

bool file_has(struct session *session, uint64_t offset, struct bytes wanted)
{
    return offset < session->input.size &&
           has_at(input_head(session, offset, wanted.size), 0, wanted);
}

uint64_t find_bytes(struct session *session, struct range within, struct bytes wanted)
{
    within = in_file(session, within);
    while (range_size(within) >= wanted.size) {
        const struct bytes block =
            input_head(session, within.start, block_size(range_size(within)));
        if (!block.data)
            break;
        const size_t places = block.size - wanted.size + 1;
        for (size_t i = 0; i < places; i++)
            if (block.data[i] == wanted.data[0] && has_at(block, i, wanted))
                return within.start + i;
        within.start += places;
    }
    return NOT_FOUND;
}

uint64_t start_of_run(struct session *session, uint64_t end, uint8_t byte)
{
    while (end > 0) {
        const struct bytes block = input_head(session, end - block_size(end), block_size(end));
        if (!block.data)
            break;
        for (size_t i = block.size; i-- > 0; end--)
            if (block.data[i] != byte)
                return end;
    }
    return end;
}

static void note_run(struct runs *runs, struct range run)
{
    if (range_size(run) > range_size(runs->longest)) {
        runs->second = range_size(runs->longest);
        runs->longest = run;
    } else if (range_size(run) > runs->second) {
        runs->second = range_size(run);
    }
}

struct runs find_runs(struct session *session, struct range within, uint8_t byte)
{
    within = in_file(session, within);
    struct runs runs = {0};
    struct range run = {within.start, within.start};
    while (run.end < within.end) {
        const struct bytes block = input_head(session, run.end, block_size(within.end - run.end));
        if (!block.data)
            break;
        for (size_t i = 0; i < block.size; i++, run.end++) {
            if (block.data[i] != byte) {
                note_run(&runs, run);
                run.start = run.end + 1;
            }
        }
    }
    note_run(&runs, run);
    return runs;
}

/* Copies a block at an offset, and the one `period` before it. */
static bool copy_both(struct session *session, uint64_t offset, uint64_t period, size_t count,
                      uint8_t blocks[2][BLOCK])
{
    return input_copy(session, offset - period, blocks[0], count) &&
           input_copy(session, offset, blocks[1], count);
}

static bool is_one_repetition(uint64_t matched, uint64_t period)
{
    return matched >= period && matched < 2 * period;
}

uint64_t find_repetition(struct session *session, struct range within, uint64_t period)
{
    uint8_t blocks[2][BLOCK];
    within = in_file(session, within);
    uint64_t offset = within.start > period ? within.start : period, matched = 0;
    while (offset < within.end) {
        const size_t count = block_size(within.end - offset);
        if (!copy_both(session, offset, period, count, blocks))
            return NOT_FOUND;
        for (size_t i = 0; i < count; i++, offset++) {
            const bool is_same = blocks[0][i] == blocks[1][i];
            if (!is_same && is_one_repetition(matched, period))
                return offset - matched;
            matched = is_same ? matched + 1 : 0;
        }
    }
    return is_one_repetition(matched, period) ? offset - matched : NOT_FOUND;
}

bool starts_twice(struct session *session, uint64_t count)
{
    uint8_t blocks[2][BLOCK];
    if (count > session->input.size / 2)
        return false;
    for (uint64_t done = 0; done < count; done += BLOCK) {
        const size_t size = block_size(count - done);
        if (!copy_both(session, count + done, count, size, blocks) ||
            memcmp(blocks[0], blocks[1], size) != 0)
            return false;
    }
    return true;
}
