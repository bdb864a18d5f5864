/*
 * Makes large files wait their turn, so that threads do not multiply the memory limit.
 *
 * Files draw on one shared pool. A file that does not fit waits until it does, or until it can have
 * the turn, which lets one file at a time go up to the limit. That file never waits, so there is no
 * deadlock, and the total is at most the limit, the pool and a small allowance for each thread.
 */
#ifndef PIXVET_CLI_TURNS_H
#define PIXVET_CLI_TURNS_H

#include "common/deadline.h"
#include "platform/threads.h"

struct turns {
    struct monitor monitor;
    uint64_t pool; /* What is left of it. */
    bool turn_taken;
    size_t kept; /* Freed bytes that the C library may keep for each thread. */
};

/* Call it before any thread starts. Returns how many of the wanted threads there is room for. */
size_t turns_open(struct turns *turns, uint64_t max_memory, size_t threads);

/* The memory of one file, which one thread allocates and releases. */
struct account {
    struct turns *turns;
    struct deadline *deadline;
    uint64_t held;
    uint64_t most_held;
    uint64_t drawn; /* From the pool. */
    bool has_turn;
    bool was_refused; /* By the system. */
};

/* Sets the allocator of the options. Time spent waiting is added to the deadline. */
void account_open(struct account *account, struct turns *turns, struct deadline *deadline,
                  struct pixvet_options *options);
/* After the last block has been released. */
void account_close(struct account *account);

#endif
