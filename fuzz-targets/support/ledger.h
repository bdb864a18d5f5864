/* An allocator for the library that counts its blocks, and can refuse one. */
#ifndef FUZZ_SUPPORT_LEDGER_H
#define FUZZ_SUPPORT_LEDGER_H

#include <pixvet/pixvet.h>

struct ledger {
    size_t requests;
    size_t refused_request; /* counted from 1; 0 for none */
    size_t ceiling;         /* it refuses to hold more bytes than this; 0 for none */
    size_t refusals;
    size_t bytes_held, most_bytes_held;
};

void use_ledger(struct pixvet_options *options, struct ledger *ledger);

/* This finds leaks under every fuzzer and compiler, not only where LeakSanitizer runs. */
void require_all_released(const struct ledger *ledger);

#endif
