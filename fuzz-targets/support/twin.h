/* Reference against fast: an engine that runs both, with no fallback, and aborts if they differ. */
#ifndef FUZZ_SUPPORT_TWIN_H
#define FUZZ_SUPPORT_TWIN_H

#include "core/engine.h"
#include "fuzz-targets/support/harness.h"
#include "fuzz-targets/support/ledger.h"

struct twin_session {
    struct session session; /* first, so that the engine finds the rest */
    struct dice *dice;
    struct ledger ledger;
};

/* session.engine is the twin. It makes its own canvases, so jobs need none. */
void twin_open(struct twin_session *twin, struct trial *trial, const struct pixvet_input *input);
void twin_close(struct twin_session *twin);

/* Walks a whole file, and compares the engines on every stream in it. */
void compare_engines(struct trial *trial);

/* The same, under limits that no generated file reaches. */
void compare_engines_on_file(const uint8_t *data, size_t size);

#endif
