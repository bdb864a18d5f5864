#include "check/turns.h"

#include <stdlib.h>

enum {
    ALLOWANCE = 1 << 20, /* Enough for most files, which then never take the lock. */
    POOL_SHARE = 8,
};

struct turns turns_for_limit(uint64_t max_memory)
{
    return (struct turns){PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER,
                          max_memory / POOL_SHARE, false};
}

/* With the lock held. */
static void repay(struct account *account)
{
    account->turns->pool += account->drawn;
    account->drawn = 0;
    pthread_cond_broadcast(&account->turns->changed);
}

static void draw(struct account *account, uint64_t amount)
{
    struct turns *turns = account->turns;
    pthread_mutex_lock(&turns->lock);
    while (amount > turns->pool && turns->turn_taken)
        pthread_cond_wait(&turns->changed, &turns->lock);
    if (amount <= turns->pool) {
        turns->pool -= amount;
        account->drawn += amount;
    } else {
        turns->turn_taken = account->has_turn = true;
        repay(account);
    }
    pthread_mutex_unlock(&turns->lock);
}

static void *allocate_in_turn(void *user, size_t size)
{
    struct account *account = user;
    const uint64_t covered = ALLOWANCE + account->drawn;
    if (!account->has_turn && account->held + size > covered)
        draw(account, account->held + size - covered);
    void *block = malloc(size);
    if (block)
        account->held += size;
    return block;
}

static void release_in_turn(void *user, void *block, size_t size)
{
    ((struct account *)user)->held -= size;
    free(block);
}

void account_open(struct account *account, struct turns *turns, struct pixvet_options *options)
{
    *account = (struct account){.turns = turns};
    options->allocate = allocate_in_turn;
    options->release = release_in_turn;
    options->allocator_user = account;
}

void account_close(struct account *account)
{
    if (!account->has_turn && !account->drawn)
        return;
    pthread_mutex_lock(&account->turns->lock);
    if (account->has_turn)
        account->turns->turn_taken = false;
    repay(account);
    pthread_mutex_unlock(&account->turns->lock);
}
