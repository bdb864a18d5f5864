#include "common/problem.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/heap.h"
#include "reports/stream.h"

/* Takes over text. Of a long one the middle goes, since the cause is at the end. */
static bool store(struct problem *problem, char *text)
{
    const size_t length = strlen(text);
    const int half = (int)sizeof problem->text / 2 - 2;
    if (length < sizeof problem->text)
        memcpy(problem->text, text, length + 1);
    else
        snprintf(problem->text, sizeof problem->text, "%.*s...%.*s", half, text, half,
                 text + length - half);
    free(text);
    return false;
}

bool fail(struct problem *problem, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = heap_vformat(format, arguments);
    va_end(arguments);
    return store(problem, text);
}

bool fail_within(struct problem *problem, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *place = heap_vformat(format, arguments);
    va_end(arguments);
    fail(problem, "%s: %s", place, problem->text);
    free(place);
    return false;
}

PRINTF_LIKE(1, 0) static void say(const char *format, va_list arguments)
{
    char *text = heap_vformat(format, arguments);
    fputs("pixvet: ", stderr);
    put_plain(stderr, text);
    fputc('\n', stderr);
    fflush(stderr);
    free(text);
}

enum status complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
    return STATUS_TROUBLE;
}

void inform(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
}
