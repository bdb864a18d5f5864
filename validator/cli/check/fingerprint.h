/* The mark by which a baseline knows a file after it has moved. */
#ifndef PIXVET_CLI_FINGERPRINT_H
#define PIXVET_CLI_FINGERPRINT_H

#include "parse/baseline.h"

/* Empty if the file cannot be read. Baselines store it, so its definition must never change. */
struct fingerprint take_fingerprint(const struct pixvet_input *input);

#endif
