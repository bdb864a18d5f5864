#include "corpus/random/values.h"

#include <string.h>

static uint32_t uniform(struct dice *dice, uint32_t least, uint32_t most)
{
    const uint32_t span = most - least;
    return least + (span == UINT32_MAX ? roll_32_bits(dice) : roll(dice, span + 1));
}

static unsigned bit_length(uint32_t value)
{
    unsigned length = 0;
    for (; value; value >>= 1)
        length++;
    return length;
}

uint32_t roll_between(struct dice *dice, uint32_t least, uint32_t most)
{
    if (least >= most)
        return least;
    switch (roll(dice, 8)) {
    case 0:
    case 1:
        return least;
    case 2:
    case 3:
        return most;
    case 4:
        return chance(dice, 2) ? least + 1 : most - 1;
    case 5: {
        const uint32_t value = roll_near_power(dice, most);
        return value > least ? value : least;
    }
    default:
        return uniform(dice, least, most);
    }
}

uint32_t roll_outside(struct dice *dice, uint32_t least, uint32_t most, uint32_t top)
{
    const bool below = least > 0 && (most >= top || chance(dice, 2));
    if (chance(dice, 3))
        return below ? least - 1 : most + 1;
    return below ? roll_between(dice, 0, least - 1) : roll_between(dice, most + 1, top);
}

uint32_t roll_near(struct dice *dice, uint32_t power)
{
    const uint32_t value =
        chance(dice, 2) ? uniform(dice, power, power + (power - 1)) : power - 1 + roll(dice, 3);
    return value ? value : 1;
}

uint32_t roll_near_power(struct dice *dice, uint32_t most)
{
    const uint32_t power = UINT32_C(1) << roll(dice, bit_length(most));
    return least_of(roll_near(dice, power), most);
}

uint32_t roll_length(struct dice *dice, uint32_t most)
{
    if (chance(dice, 256))
        return roll_near_power(dice, most);
    return roll(dice, least_of(most, 40) + 1);
}

void put_noise(struct buf *out, size_t count, struct dice *dice)
{
    for (size_t i = 0; i < count; i++)
        put_u8(out, roll(dice, 256));
}

struct buf *noise_buf(struct pool *pool, size_t count, struct dice *dice)
{
    struct buf *out = buf_new(pool);
    put_noise(out, count, dice);
    return out;
}

void put_any_of(struct buf *out, const char *characters, size_t count, struct dice *dice)
{
    const uint32_t last = (uint32_t)strlen(characters) - 1;
    for (size_t i = 0; i < count; i++)
        put_u8(out, (uint8_t)characters[roll_between(dice, 0, last)]);
}

uint32_t buf_be(const struct buf *data, size_t at, unsigned size)
{
    uint32_t value = 0;
    for (unsigned i = 0; i < size; i++)
        value = value << 8 | data->data[at + i];
    return value;
}

void buf_set_be(struct buf *data, size_t at, unsigned size, uint32_t value)
{
    for (unsigned i = size; i--; value >>= 8)
        data->data[at + i] = (uint8_t)value;
}

uint32_t buf_le(const struct buf *data, size_t at, unsigned size)
{
    uint32_t value = 0;
    for (unsigned i = size; i--;)
        value = value << 8 | data->data[at + i];
    return value;
}

void buf_set_le(struct buf *data, size_t at, unsigned size, uint32_t value)
{
    for (unsigned i = 0; i < size; i++, value >>= 8)
        data->data[at + i] = (uint8_t)value;
}

void buf_resize(struct buf *data, size_t size, struct dice *dice)
{
    if (size < data->size)
        buf_truncate(data, size);
    else
        put_noise(data, size - data->size, dice);
}
