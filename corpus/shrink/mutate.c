#include "mutate.h"

#include "draft.h"

static size_t roll_index(struct dice *dice, size_t count)
{
    return roll(dice, count < UINT32_MAX ? (uint32_t)count : UINT32_MAX);
}

/* Headers lie at the start of a chunk, so that is where most changes go. */
static void change_byte(struct chunk_file *file, struct file_chunk *chunk, struct dice *dice)
{
    static const uint8_t values[] = {0, 1, 2, 3, 4, 7, 8, 15, 16, 0x7f, 0x80, 0xfe, 0xff};
    const size_t size = chunk->data.size,
                 at = roll_index(dice, size > 24 && roll(dice, 2) ? 24 : size);
    const uint32_t old = chunk_number(file, chunk, at, 1), way = roll(dice, 4);
    const uint32_t value = way == 0   ? values[roll(dice, COUNT_OF(values))]
                           : way == 1 ? old + 2 * roll(dice, 2) - 1
                                      : old ^ 1U << roll(dice, 8);
    chunk_set_number(file, chunk, at, 1, value);
}

static void repeat_chunk(struct chunk_file *file, const struct file_chunk *chunk, size_t place)
{
    struct file_chunk *chunks = pool_take(file->pool, file->count + 1, sizeof *chunks);
    for (size_t i = 0; i <= file->count; i++)
        chunks[i] = i == place ? *chunk : file->chunks[i - (i > place)];
    file->chunks = chunks;
    file->count++;
}

static void change_chunks(struct chunk_file *file, struct dice *dice)
{
    const size_t index = roll_index(dice, file->count), other = roll_index(dice, file->count);
    struct file_chunk *chunk = &file->chunks[index];
    const struct file_chunk copy = *chunk;
    switch (roll(dice, 10)) {
    case 0:
        draft_drop_chunks(file, index, 1);
        break;
    case 1:
        repeat_chunk(file, &copy, other);
        break;
    case 2:
        *chunk = file->chunks[other];
        file->chunks[other] = copy;
        break;
    case 3:
        chunk->data.size = roll_index(dice, chunk->data.size);
        break;
    default:
        change_byte(file, chunk, dice);
    }
}

/* The generator blends only where the result is exact. This blends any alpha. */
static void change_operations(struct chunk_file *file, struct dice *dice)
{
    for (struct file_chunk *chunk = file->chunks; chunk < file->chunks + file->count; chunk++) {
        if (chunk_is(chunk, "fcTL")) {
            chunk_set_number(file, chunk, 20, 1, roll(dice, 3));
            chunk_set_number(file, chunk, 21, 1, roll(dice, 4) > 0);
        } else if (chunk_is(chunk, "ANMF")) {
            chunk_set_number(file, chunk, 15, 1, roll(dice, 3));
        }
    }
}

/* The first faults of each kind of image are those of its rows and its end, which matter most. */
static unsigned any_coding(const struct draft_image *image, struct dice *dice)
{
    enum {
        FIRST_FAULTS = 6
    };
    const unsigned sound = sound_coding_count(image), faulty = coding_count(image) - sound;
    if (!faulty || !roll(dice, 3))
        return roll(dice, sound);
    return sound + roll(dice, roll(dice, 2) ? FIRST_FAULTS : faulty);
}

static void change_images(struct chunk_file *file, struct dice *dice)
{
    draft_images(file);
    for (struct file_chunk *chunk = file->chunks; chunk < file->chunks + file->count; chunk++) {
        if (!chunk->image)
            continue;
        chunk->image->is_editable = true;
        chunk->image->coding = any_coding(chunk->image, dice);
        draft_recode(file, chunk);
    }
    const bool rows = roll(dice, 2);
    const uint32_t side = canvas_side(file, rows), count = roll(dice, side);
    draft_drop_lines(file, rows, roll(dice, side - count + 1), count);
}

struct byte_run mutated_file(struct pool *pool, struct byte_run original, struct dice *dice)
{
    struct chunk_file *file = chunk_file_read(pool, original);
    const uint32_t way = roll(dice, 8);
    if (!file || way == 0)
        return (struct byte_run){original.bytes, roll_index(dice, original.size)};
    if (way < 6 && (chunk_file_find(file, "fcTL", 0) || chunk_file_find(file, "ANMF", 0)))
        change_operations(file, dice);
    else if (way < 4)
        change_images(file, dice);
    else
        for (uint32_t count = 1 + roll(dice, 2); count && file->count; count--)
            change_chunks(file, dice);
    return chunk_file_write(file);
}
