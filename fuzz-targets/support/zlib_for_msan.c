/* The system's zlib is not instrumented, so the fuzzers are linked to call it through here. */
#include <zlib.h>

#include "fuzz-targets/support/initialised.h"

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names. */
int __real_deflate(z_stream *stream, int flush);
int __real_inflate(z_stream *stream, int flush);
int __wrap_deflate(z_stream *stream, int flush);
int __wrap_inflate(z_stream *stream, int flush);

static int vouch_for(int (*step)(z_stream *, int), z_stream *stream, int flush)
{
    const Bytef *start = stream->next_out;
    const int status = step(stream, flush);
    mark_initialised(start, (size_t)(stream->next_out - start));
    return status;
}

int __wrap_deflate(z_stream *stream, int flush)
{
    return vouch_for(__real_deflate, stream, flush);
}

int __wrap_inflate(z_stream *stream, int flush)
{
    return vouch_for(__real_inflate, stream, flush);
}
/* NOLINTEND(bugprone-reserved-identifier) */
