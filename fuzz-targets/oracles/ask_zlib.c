#include <stdio.h>
#define ZLIB_CONST
#include <zlib.h>

#include "fuzz-targets/oracles/oracles.h"
#include "fuzz-targets/support/harness.h"

enum {
    LARGEST_WINDOW = 7 /* as CINFO */
};

struct opinion ask_zlib(const uint8_t *data, size_t size, size_t max_size)
{
    struct opinion opinion = {"zlib", .bytes = exact_block(max_size + 1)};
    /* zlib holds a match to the declared window only if it reaches out of one call's output. */
    const bool bytewise = size > 0 && data[0] >> 4 < LARGEST_WINDOW;
    z_stream stream = {.next_in = data, .avail_in = (uInt)size, .next_out = opinion.bytes};
    int status = inflateInit2(&stream, 0);
    while (status == Z_OK && stream.total_out <= max_size) {
        stream.avail_out = bytewise ? 1 : (uInt)(max_size + 1 - stream.total_out);
        status = inflate(&stream, Z_NO_FLUSH);
    }
    opinion.size = stream.total_out;
    if (opinion.size > max_size)
        opinion.stance = ABSTAINS;
    else if (status == Z_STREAM_END)
        opinion.stance = stream.avail_in ? WARNS : ACCEPTS;
    snprintf(opinion.complaint, sizeof opinion.complaint, "%s",
             stream.msg ? stream.msg : zError(status));
    inflateEnd(&stream);
    return opinion;
}
