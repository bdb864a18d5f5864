#include "reports/sink.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void sink_write(struct sink *out, const void *bytes, size_t count)
{
    if (!out->error && count > 0)
        out->error = out->take(out->target, bytes, count);
}

void sink_text(struct sink *out, const char *text)
{
    sink_write(out, text, strlen(text));
}

void sink_char(struct sink *out, char character)
{
    sink_write(out, &character, 1);
}

int sink_printf(struct sink *out, const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (length < 0 || (size_t)length >= sizeof text) {
        sink_fail(out, ERANGE);
        return 0;
    }
    sink_write(out, text, (size_t)length);
    return length;
}

void sink_fail(struct sink *out, int error)
{
    if (!out->error)
        out->error = error;
}
