#include "corpus/random/swarm.h"

#include <string.h>

#include "corpus/random/values.h"

enum standing {
    UNDECIDED,
    ALLOWED,
    LEFT_OUT,
    DEMANDED,
    RULED_OUT,
};

/* The list is sorted by name. */
struct feature {
    const char *name;
    enum standing standing;
    bool is_used;
    struct feature *next;
};

struct swarm swarm_new(struct pool *pool, struct dice *dice)
{
    return (struct swarm){pool, dice, 1 + roll(dice, 7), NULL};
}

static struct feature *feature_named(struct swarm *swarm, const char *name)
{
    struct feature **link = &swarm->features;
    for (; *link; link = &(*link)->next) {
        const char *other = (*link)->name;
        const int order = *other == *name ? strcmp(other, name) : (uint8_t)*other - (uint8_t)*name;
        if (order == 0)
            return *link;
        if (order > 0)
            break;
    }
    struct feature *added = pool_take(swarm->pool, 1, sizeof *added);
    *added = (struct feature){.name = name, .next = *link};
    return *link = added;
}

/* Takes the next word off a list; NULL at its end. */
static const char *next_word(struct pool *pool, const char **list)
{
    if (!*list)
        return NULL;
    const char *word = *list + strspn(*list, " ");
    const size_t length = strcspn(word, " ");
    *list = word + length;
    return length ? memcpy(pool_take(pool, length + 1, 1), word, length) : NULL;
}

bool swarm_demand(struct swarm *swarm, const char *list)
{
    for (const char *word; (word = next_word(swarm->pool, &list));) {
        const enum standing standing = *word == '!' ? RULED_OUT : DEMANDED;
        struct feature *feature = feature_named(swarm, word + (*word == '!'));
        if (feature->standing != UNDECIDED && feature->standing != standing)
            return false;
        feature->standing = standing;
    }
    return true;
}

bool swarm_demands(struct swarm *swarm, const char *name)
{
    return feature_named(swarm, name)->standing == DEMANDED;
}

bool swarm_allows(struct swarm *swarm, const char *name)
{
    struct feature *feature = feature_named(swarm, name);
    if (feature->standing == UNDECIDED)
        feature->standing = roll(swarm->dice, 8) + swarm->eighths >= 8 ? ALLOWED : LEFT_OUT;
    return feature->standing == ALLOWED || feature->standing == DEMANDED;
}

void swarm_note(struct swarm *swarm, const char *name)
{
    feature_named(swarm, name)->is_used = true;
}

void swarm_note_all(struct swarm *swarm, const char *list)
{
    for (const char *word; (word = next_word(swarm->pool, &list));)
        swarm_note(swarm, word);
}

bool swarm_has(struct swarm *swarm, const char *name)
{
    return feature_named(swarm, name)->is_used;
}

bool swarm_uses(struct swarm *swarm, const char *name)
{
    if (!swarm_allows(swarm, name))
        return false;
    swarm_note(swarm, name);
    return true;
}

bool swarm_seldom_uses(struct swarm *swarm, const char *name, uint32_t odds)
{
    return (swarm_demands(swarm, name) || chance(swarm->dice, odds)) && swarm_uses(swarm, name);
}

unsigned swarm_choose(struct swarm *swarm, const char *const *names, size_t count)
{
    size_t open = 0, chosen = count;
    for (size_t i = 0; i < count; i++) {
        open += feature_named(swarm, names[i])->standing != RULED_OUT;
        if (swarm_demands(swarm, names[i]))
            chosen = i;
    }
    for (size_t i = 0, skip = roll(swarm->dice, (uint32_t)open); i < count && chosen == count; i++)
        if (feature_named(swarm, names[i])->standing != RULED_OUT && skip-- == 0)
            chosen = i;
    if (chosen == count)
        chosen = 0; /* All are ruled out, so the file will fail its demands. */
    swarm_note(swarm, names[chosen]);
    return (unsigned)chosen;
}

bool swarm_is_satisfied(const struct swarm *swarm)
{
    for (const struct feature *feature = swarm->features; feature; feature = feature->next)
        if (feature->standing == (feature->is_used ? RULED_OUT : DEMANDED))
            return false;
    return true;
}

const char *swarm_list(const struct swarm *swarm)
{
    struct buf *list = buf_new(swarm->pool);
    for (const struct feature *feature = swarm->features; feature; feature = feature->next) {
        if (feature->is_used) {
            put_text(list, list->size ? " " : "");
            put_text(list, feature->name);
        }
    }
    put_u8(list, 0);
    return (const char *)list->data;
}
