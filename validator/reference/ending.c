/* The one entry that trusts another engine. `--engine fast` words findings at the end with it. */
#include "reference/vp8l/ending.h"
#include "reference/deflate/zlib_stream.h"
#include "reference/reference.h"

void reference_check_ending(struct session *session, const struct job *job,
                            const struct outline *outline)
{
    const bool is_png = job->kind == JOB_PNG;
    struct bit_reader in;
    open_bit_reader(&in, session, job->stream,
                    is_png ? RULE_DEFLATE_TRUNCATED : RULE_VP8L_TRUNCATED);
    skip_bits(&in, outline->body_bits);
    if (is_png)
        read_zlib_trailer(&in, outline->adler32, RULE_PNG_UNUSED_COMPRESSED_BYTES);
    else
        check_nothing_follows_pixels(&in);
}
