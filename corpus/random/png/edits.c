#include "corpus/random/png/edits.h"

#include <string.h>

#include "corpus/random/png/layout.h"
#include "corpus/random/png/strings.h"

bool spoil_length(struct draft *draft, struct chunk *chunk)
{
    const uint32_t size = (uint32_t)chunk->data->size;
    return force_length(draft, chunk, roll_outside(draft->dice, size, size, size + 40));
}

bool force_length(struct draft *draft, struct chunk *chunk, size_t length)
{
    buf_resize(chunk->data, length, draft->bulk);
    return expect_in_header(draft, chunk, AT_PNG_LENGTH);
}

bool expect_at_type(struct draft *draft, struct chunk *chunk)
{
    return expect_in_header(draft, chunk, AT_PNG_TYPE);
}

size_t after_keyword(const struct chunk *chunk)
{
    return strlen((const char *)chunk->data->data) + 1;
}

/* Gives the index of the byte that is to blame. */
static size_t put_faulty_keyword(struct draft *draft, struct buf *out)
{
    struct dice *dice = draft->dice;
    enum {
        EMPTY,
        TOO_LONG,
        UNPRINTABLE,
        STRAY_SPACE,
        KINDS
    };
    const uint32_t kind = roll(dice, KINDS);
    if (kind == TOO_LONG)
        put_random_keyword(out, roll_between(dice, LONGEST_KEYWORD + 1, 300), dice);
    if (kind == EMPTY || kind == TOO_LONG)
        return 0;
    const uint32_t room = LONGEST_KEYWORD - 2, before = roll_between(dice, 0, room);
    const uint32_t after = roll_between(dice, 0, room - before);
    put_random_keyword(out, before, dice);
    if (kind == STRAY_SPACE && before && after)
        put_u8(out, ' ');
    if (kind == STRAY_SPACE)
        mention(draft, !before ? "leading" : after ? "double" : "trailing");
    const size_t blamed = out->size;
    if (kind == STRAY_SPACE)
        put_u8(out, ' ');
    else
        put_u8(out, chance(dice, 2) ? roll_between(dice, 1, 31) : roll_between(dice, 127, 160));
    put_random_keyword(out, after, dice);
    return blamed;
}

bool spoil_keyword(struct draft *draft, struct chunk *chunk)
{
    struct buf *data = buf_new(draft->pool);
    const size_t blamed = put_faulty_keyword(draft, data), rest = after_keyword(chunk) - 1;
    put_slice(data, chunk->data, rest, chunk->data->size - rest);
    chunk->data = data;
    return expect_in_data(draft, chunk, blamed, 0);
}
