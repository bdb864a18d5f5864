#include "reports/stream.h"

#include <errno.h>

#include "reports/escape.h"

int last_stream_error(void)
{
    return errno ? errno : EIO;
}

static int take(void *stream, const char *bytes, size_t count)
{
    return fwrite(bytes, 1, count, stream) == count ? 0 : last_stream_error();
}

struct sink stream_sink(FILE *stream)
{
    return (struct sink){.take = take, .target = stream};
}

void stream_flush(struct sink *out)
{
    FILE *stream = out->target;
    if (!out->error && (fflush(stream) != 0 || ferror(stream)))
        out->error = last_stream_error();
}

int stream_finish(struct sink *out)
{
    stream_flush(out);
    return out->error;
}

void put_plain(FILE *stream, const char *text)
{
    struct sink out = stream_sink(stream);
    escape_plain(&out, text);
}
