#include "check/turns.h"

#include <stdlib.h>

enum {
    ALLOWANCE = 1 << 20, /* Enough for most files, which then never take the lock. */
    POOL_SHARE = 8,
};

struct turns turns_for_limit(uint64_t max_memory)
{
    return (struct turns){MONITOR_INIT, max_memory / POOL_SHARE, false};
}

/* With the lock held. */
static void repay(struct account *account)
{
    account->turns->pool += account->drawn;
    account->drawn = 0;
    monitor_wake_all(&account->turns->monitor);
}

static void draw(struct account *account, uint64_t amount)
{
    struct turns *turns = account->turns;
    monitor_enter(&turns->monitor);
    while (amount > turns->pool && turns->turn_taken)
        monitor_wait(&turns->monitor);
    if (amount <= turns->pool) {
        turns->pool -= amount;
        account->drawn += amount;
    } else {
        turns->turn_taken = account->has_turn = true;
        repay(account);
    }
    monitor_leave(&turns->monitor);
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
    monitor_enter(&account->turns->monitor);
    if (account->has_turn)
        account->turns->turn_taken = false;
    repay(account);
    monitor_leave(&account->turns->monitor);
}
