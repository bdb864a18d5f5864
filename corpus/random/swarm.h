/*
 * Swarm testing: each file leaves out a random share of the features altogether. Some files then
 * use a few features heavily, and others nearly all at once, which independent rolls rarely give.
 */
#ifndef CORPUS_RANDOM_SWARM_H
#define CORPUS_RANDOM_SWARM_H

#include "corpus/writers/buf.h"
#include "corpus/writers/dice.h"

struct swarm {
    struct pool *pool;
    struct dice *dice;
    uint32_t eighths; /* The share of features that are allowed. */
    struct feature *features;
};

struct swarm swarm_new(struct pool *pool, struct dice *dice);
/* A list such as "sRGB !iCCP", or NULL. False if it contradicts an earlier one. */
bool swarm_demand(struct swarm *swarm, const char *list);
bool swarm_demands(struct swarm *swarm, const char *name);

/* Rolled when first asked, and the same from then on. Names must last as long as the pool. */
bool swarm_allows(struct swarm *swarm, const char *name);
/* Records that the file has a feature. */
void swarm_note(struct swarm *swarm, const char *name);
void swarm_note_all(struct swarm *swarm, const char *list);
bool swarm_has(struct swarm *swarm, const char *name);
/* Asks and records at once, for a feature that the file has whenever it is allowed. */
bool swarm_uses(struct swarm *swarm, const char *name);
/* The same for a costly feature, which few of the files that allow it have. */
bool swarm_seldom_uses(struct swarm *swarm, const char *name, uint32_t odds);
/* Uses exactly one of several features, and gives its index. */
unsigned swarm_choose(struct swarm *swarm, const char *const *names, size_t count);
#define SWARM_CHOOSE(swarm, names) swarm_choose(swarm, names, COUNT_OF(names))

/* Whether the file has each feature that was demanded, and none that was ruled out. */
bool swarm_is_satisfied(const struct swarm *swarm);
/* Those that the file has, sorted, and separated by spaces. */
const char *swarm_list(const struct swarm *swarm);

#endif
