#include "metadata/names.h"

#include "core/cancel.h"

enum {
    SCOPE_SIZE = 4,
    PRESENT = 0x100, /* set in every symbol before the end, so that no key is a prefix of another */
};

struct key {
    uint32_t scope;
    struct bytes string;
};

/*
 * A name, and the fork that was made when it came; the name always lies below its own fork. A link
 * is twice a node's number, plus 1 if it leads to the fork and not to the name.
 */
struct node {
    uint32_t scope, start, size, value;
    uint32_t index, mask; /* the first symbol and its highest bit in which the branches differ */
    uint32_t branches[2];
};

static struct node *node_at(const struct names *names, uint32_t number)
{
    return (struct node *)names->nodes.data + number;
}

static uint32_t symbol_at(struct key key, size_t index)
{
    if (index < SCOPE_SIZE)
        return PRESENT | (key.scope >> 8 * index & 0xff);
    return index - SCOPE_SIZE < key.string.size ? PRESENT | key.string.data[index - SCOPE_SIZE] : 0;
}

static uint32_t *branch_for(struct node *fork, struct key key)
{
    return &fork->branches[(symbol_at(key, fork->index) & fork->mask) != 0];
}

/* A name with the longest start in common. All names below a fork past the key's end are such. */
static uint32_t nearest_name(const struct names *names, struct key key)
{
    uint32_t link = names->root;
    while (link % 2 && node_at(names, link / 2)->index <= SCOPE_SIZE + key.string.size)
        link = *branch_for(node_at(names, link / 2), key);
    return link / 2;
}

/* Sets where the key first differs from a name. False if it does not. */
static bool find_difference(const struct names *names, uint32_t number, struct key key,
                            struct node *added)
{
    const struct node *known = node_at(names, number);
    const struct key other = {known->scope,
                              {known->size ? names->text.data + known->start : NULL, known->size}};
    for (size_t i = 0; i <= SCOPE_SIZE + key.string.size; i++) {
        uint32_t difference = symbol_at(key, i) ^ symbol_at(other, i);
        if (difference) {
            while (difference & (difference - 1))
                difference &= difference - 1;
            added->index = (uint32_t)i;
            added->mask = difference;
            return true;
        }
    }
    return false;
}

static void insert_fork(struct names *names, uint32_t number, struct key key)
{
    struct node *added = node_at(names, number);
    uint32_t *link = &names->root;
    while (*link % 2) {
        struct node *fork = node_at(names, *link / 2);
        if (fork->index > added->index || (fork->index == added->index && fork->mask < added->mask))
            break;
        link = branch_for(fork, key);
    }
    added->branches[0] = added->branches[1] = *link;
    *branch_for(added, key) = 2 * number;
    *link = 2 * number + 1;
}

uint32_t name_number(struct names *names, uint32_t scope, struct bytes string)
{
    const struct key key = {scope, string};
    const uint32_t count = (uint32_t)(names->nodes.size / sizeof(struct node));
    struct node added = {scope, (uint32_t)names->text.size, .size = (uint32_t)string.size};
    if (!may_go_on(names->session, string.size))
        return NO_NAME;
    if (count) {
        const uint32_t nearest = nearest_name(names, key);
        if (!find_difference(names, nearest, key, &added))
            return nearest;
    }
    if (!buffer_append(names->session, &names->text, string.data, string.size) ||
        !buffer_append(names->session, &names->nodes, &added, sizeof added))
        return NO_NAME;
    if (count)
        insert_fork(names, count, key);
    return count;
}

uint32_t *name_value(const struct names *names, uint32_t number)
{
    return &node_at(names, number)->value;
}

void release_names(struct names *names)
{
    release(names->session, names->nodes.data);
    release(names->session, names->text.data);
}
