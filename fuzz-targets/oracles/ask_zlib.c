#include <stdio.h>
#include <zlib.h>

#include "fuzz-targets/oracles/oracles.h"
#include "fuzz-targets/support/harness.h"

struct opinion ask_zlib(const uint8_t *data, size_t size, size_t max_size)
{
    struct opinion opinion = {"zlib", .bytes = exact_block(max_size + 1)};
    uLongf inflated = max_size + 1;
    const int status = uncompress(opinion.bytes, &inflated, data, size);
    opinion.size = inflated;
    opinion.stance = inflated > max_size ? ABSTAINS : status == Z_OK ? ACCEPTS : REJECTS;
    snprintf(opinion.complaint, sizeof opinion.complaint, "%s", zError(status));
    return opinion;
}
