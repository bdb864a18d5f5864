#include "bool_coder.h"

#include <string.h>

struct bool_coder bool_writer(struct pool *pool, size_t allowed)
{
    enum {
        FIRST_SIZE = 64
    };
    return (struct bool_coder){pool, .bottom = pool_take(pool, FIRST_SIZE, 1), .size = FIRST_SIZE,
                               .range = 255, .allowed = allowed};
}

struct bool_coder bool_reader(const uint8_t *bytes, size_t size)
{
    return (struct bool_coder){
        .source = bytes, .size = size, .range = 255, .value = size ? *bytes : 0, .allowed = size};
}

void raise_bottom(struct bool_coder *coder, unsigned amount)
{
    const size_t last = (size_t)(coder->doublings / 8) + 1;
    if (last >= coder->size) {
        coder->bottom = memcpy(pool_take(coder->pool, last, 2), coder->bottom, coder->size);
        coder->size = 2 * last;
    }
    /* The interval lies below 1, so the carry never leaves the first byte. */
    unsigned carry = amount << (8 - coder->doublings % 8);
    for (size_t i = last; carry; i--) {
        carry += coder->bottom[i];
        coder->bottom[i] = (uint8_t)carry;
        carry >>= 8;
    }
}

static unsigned source_bit(const struct bool_coder *coder, uint64_t index)
{
    return index / 8 < coder->size ? coder->source[index / 8] >> (7 - index % 8) & 1U : 0;
}

bool code_bool(struct bool_coder *coder, unsigned probability, bool bit)
{
    if (!coder->overran) {
        coder->needed = (size_t)((coder->doublings + 8 + 7) / 8);
        coder->overran = coder->needed > coder->allowed;
        coder->overran_at = coder->doublings;
    }
    const unsigned split = 1 + ((coder->range - 1) * probability >> 8);
    if (!coder->pool) {
        bit = coder->value >= split;
        coder->value -= bit ? split : 0;
    } else if (bit) {
        raise_bottom(coder, split);
    }
    for (coder->range = bit ? coder->range - split : split; coder->range < 128; coder->range *= 2) {
        if (!coder->pool)
            coder->value = (coder->value << 1 & 0xff) | source_bit(coder, coder->doublings + 8);
        coder->doublings++;
    }
    return bit;
}

unsigned code_literal(struct bool_coder *coder, unsigned value, unsigned bits)
{
    unsigned coded = 0;
    while (bits-- > 0)
        coded = coded << 1 | code_bool(coder, 128, value >> bits & 1);
    return coded;
}

static bool leads_to(const int8_t *tree, int entry, unsigned value)
{
    if (entry <= 0)
        return (unsigned)-entry == value;
    return leads_to(tree, tree[entry], value) || leads_to(tree, tree[entry + 1], value);
}

unsigned code_tree(struct bool_coder *coder, const int8_t *tree, const uint8_t *probabilities,
                   unsigned value)
{
    int8_t node = 0;
    do {
        const bool bit = leads_to(tree, tree[node + 1], value);
        node = tree[node + code_bool(coder, probabilities[node / 2], bit)];
    } while (node > 0);
    return (unsigned)-node;
}
