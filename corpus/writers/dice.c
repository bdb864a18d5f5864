#include "dice.h"

/* A 64-bit linear congruential generator, of which only the high half is used. */
static uint32_t step(struct dice *dice, uint32_t stir)
{
    dice->state = (dice->state + stir) * UINT64_C(6364136223846793005) + 1442695040888963407U;
    return (uint32_t)(dice->state >> 32);
}

uint32_t roll(struct dice *dice, uint32_t sides)
{
    if (!dice || sides < 2)
        return 0;
    if (!dice->size)
        return step(dice, 0) % sides;
    uint32_t value = 0;
    for (uint32_t rest = sides - 1; rest && dice->size; rest >>= 8, dice->size--)
        value = value << 8 | *dice->bytes++;
    step(dice, value);
    return value % sides;
}

uint32_t roll_32_bits(struct dice *dice)
{
    const uint32_t high = roll(dice, 0x10000);
    return high << 16 | roll(dice, 0x10000);
}
