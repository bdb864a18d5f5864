/* The engines that a caller can choose, made from the two real ones. */
#ifndef API_ENGINES_H
#define API_ENGINES_H

#include "core/engine.h"

/* The fast engine; the reference runs again whatever that does not call clean, to word it. */
extern const struct engine rerunning_engine;

/* Both engines on every stream. The reference's answer counts, and a difference is a finding. */
extern const struct engine comparing_engine;

#endif
