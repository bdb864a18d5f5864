/* What befalls a whole file on its way: it is handled as text, cut off, or given a trailer. */
#ifndef FUZZ_MUTATOR_TRANSIT_H
#define FUZZ_MUTATOR_TRANSIT_H

#include "fuzz-targets/mutator/mutation.h"

/* Repairs nothing afterwards. */
void damage_in_transit(struct dice *dice, struct blob *file);

#endif
