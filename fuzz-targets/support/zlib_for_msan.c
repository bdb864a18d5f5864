/* The system's zlib is not instrumented, so the fuzzers are linked to call it through here. */
#include <zlib.h>

#include "fuzz-targets/support/initialised.h"

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names. */
int __real_deflate(z_stream *stream, int flush);
int __real_inflate(z_stream *stream, int flush);
int __real_compress2(Bytef *to, uLongf *size, const Bytef *from, uLong count, int level);
int __wrap_deflate(z_stream *stream, int flush);
int __wrap_inflate(z_stream *stream, int flush);
int __wrap_compress2(Bytef *to, uLongf *size, const Bytef *from, uLong count, int level);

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

/* Its own calls of deflate stay inside the shared library, out of the linker's reach. */
int __wrap_compress2(Bytef *to, uLongf *size, const Bytef *from, uLong count, int level)
{
    const int status = __real_compress2(to, size, from, count, level);
    if (status == Z_OK)
        mark_initialised(to, *size);
    return status;
}
/* NOLINTEND(bugprone-reserved-identifier) */
