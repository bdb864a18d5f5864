#include "check/turns.h"

#include <stdlib.h>

#include "platform/clock.h"
#include "platform/memory.h"

enum {
    ALLOWANCE = 1 << 20, /* Enough for most files, which then never take the lock. */
    POOL_SHARE = 8,
    KEPT_SHARE = 4, /* Of the pool. */
    LEAST_KEPT = 256 << 10,
    MOST_KEPT = 16 << 20,
    ADDRESS_SPACE_PER_THREAD = 16 << 20,
};

static uint64_t clamp(uint64_t value, uint64_t least, uint64_t most)
{
    return value < least ? least : value > most ? most : value;
}

size_t turns_open(struct turns *turns, uint64_t max_memory, size_t threads)
{
    /* An idle thread still has its stack, which a file that is tried alone cannot get back. */
    const uint64_t address_space = address_space_limit();
    threads = (size_t)clamp(address_space / ADDRESS_SPACE_PER_THREAD, 1, threads);

    /* Memory that is kept for the next file saves page faults. It comes out of the pool. */
    const uint64_t pool = clamp(max_memory, 0, address_space) / POOL_SHARE;
    const uint64_t kept = clamp(pool / KEPT_SHARE / threads, 0, MOST_KEPT);
    *turns = (struct turns){.monitor = MONITOR_INIT,
                            .pool = pool - kept * threads,
                            .kept = (size_t)clamp(kept, LEAST_KEPT, MOST_KEPT)};
    limit_kept_memory(turns->kept);
    return threads;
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
    const double arrived = clock_seconds();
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
    account->deadline->end += clock_seconds() - arrived;
}

static void *allocate_in_turn(void *user, size_t size)
{
    struct account *account = user;
    const uint64_t covered = ALLOWANCE + account->drawn;
    if (!account->has_turn && account->held + size > covered)
        draw(account, account->held + size - covered);
    void *block = malloc(size);
    account->was_refused |= !block;
    account->held += block ? size : 0;
    if (account->held > account->most_held)
        account->most_held = account->held;
    return block;
}

static void release_in_turn(void *user, void *block, size_t size)
{
    ((struct account *)user)->held -= size;
    free(block);
}

void account_open(struct account *account, struct turns *turns, struct deadline *deadline,
                  struct pixvet_options *options)
{
    *account = (struct account){.turns = turns, .deadline = deadline};
    options->allocate = allocate_in_turn;
    options->release = release_in_turn;
    options->allocator_user = account;
}

void account_close(struct account *account)
{
    if (!account->has_turn && !account->drawn)
        return;
    /* Many small blocks stay with this thread when freed, where another cannot use them. */
    if (account->most_held > ALLOWANCE + account->turns->kept)
        return_freed_memory();
    monitor_enter(&account->turns->monitor);
    if (account->has_turn)
        account->turns->turn_taken = false;
    repay(account);
    monitor_leave(&account->turns->monitor);
}
