#include "fuzz-targets/support/ledger.h"

#include <stdlib.h>

#include "fuzz-targets/support/harness.h"

static void *take(void *user, size_t size)
{
    struct ledger *ledger = user;
    if (++ledger->requests == ledger->refused_request ||
        (ledger->ceiling && size > ledger->ceiling - ledger->bytes_held)) {
        ledger->refusals++;
        return NULL;
    }
    ledger->bytes_held += size;
    if (ledger->bytes_held > ledger->most_bytes_held)
        ledger->most_bytes_held = ledger->bytes_held;
    return exact_block(size);
}

static void give_back(void *user, void *block, size_t size)
{
    struct ledger *ledger = user;
    ledger->bytes_held -= size;
    free(block);
}

void use_ledger(struct pixvet_options *options, struct ledger *ledger)
{
    options->allocate = take;
    options->release = give_back;
    options->allocator_user = ledger;
}

void require_all_released(const struct ledger *ledger)
{
    require(ledger->bytes_held == 0, "%zu bytes were never released (refused request: %zu)",
            ledger->bytes_held, ledger->refused_request);
}
