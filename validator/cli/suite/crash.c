#include "suite/crash.h"

#include <ctype.h>
#include <string.h>

enum {
    RUST_PANIC_STATUS = 101
};

enum evidence {
    THAT_LINE,
    THAT_LINE_AND_NEXT,
    FIRST_UNINDENTED_AFTER, /* A traceback ends with its exception. */
    FROM_THE_MARK,
};

static const struct breakdown {
    const char *mark, *other_mark; /* Both must occur. */
    const char *name;
    enum evidence evidence;
    bool despite_success; /* A sanitizer may report and carry on. */
} breakdowns[] = {
    {"panic: ", "goroutine ", "a Go panic", THAT_LINE, false},
    {"fatal error: ", "goroutine ", "a fatal error of Go", THAT_LINE, false},
    {"SUMMARY: ", "Sanitizer: ", "a sanitizer's report", THAT_LINE, true},
    {"ERROR: ", "Sanitizer: ", "a sanitizer's report", THAT_LINE, true},
    {"WARNING: ", "Sanitizer: ", "a sanitizer's report", THAT_LINE, true},
    {": runtime error: ", "", "a sanitizer's report", THAT_LINE, true},
    {"panicked at ", "thread '", "a Rust panic", FROM_THE_MARK, false},
    {"Traceback (most recent call last):", "", "an uncaught Python exception",
     FIRST_UNINDENTED_AFTER, false},
    {"Exception in thread \"", "", "an uncaught Java exception", THAT_LINE_AND_NEXT, false},
    {"Unhandled exception. ", "", "an uncaught .NET exception", THAT_LINE_AND_NEXT, false},
    {"Error", "\nNode.js v", "an uncaught JavaScript exception", THAT_LINE_AND_NEXT, false},
};

struct log_excerpt excerpt_of_log(const char *log, size_t size)
{
    struct log_excerpt excerpt = {""};
    size_t length = 0;
    bool owes_space = false;
    for (size_t i = 0; i < size; i++) {
        if (isspace((unsigned char)log[i])) {
            owes_space = length > 0;
            continue;
        }
        if (length + owes_space + sizeof "..." >= sizeof excerpt.text) {
            memcpy(excerpt.text + length, "...", sizeof "...");
            break;
        }
        if (owes_space)
            excerpt.text[length++] = ' ';
        excerpt.text[length++] = log[i];
        owes_space = false;
    }
    return excerpt;
}

static const char *next_line(const char *text)
{
    text += strcspn(text, "\n");
    return text + (*text != '\0');
}

static struct log_excerpt evidence_at(const char *log, const char *mark, enum evidence kind)
{
    const char *start = mark;
    while (kind != FROM_THE_MARK && start > log && start[-1] != '\n')
        start--;
    if (kind == FIRST_UNINDENTED_AFTER)
        for (start = next_line(start); *start == ' ';)
            start = next_line(start);
    const char *end = next_line(start);
    if (kind == THAT_LINE_AND_NEXT || kind == FROM_THE_MARK)
        end = next_line(end);
    return excerpt_of_log(start, (size_t)(end - start));
}

const char *find_breakdown(const char *log, int status, struct log_excerpt *evidence)
{
    for (size_t i = 0; i < sizeof breakdowns / sizeof *breakdowns; i++) {
        const struct breakdown *kind = &breakdowns[i];
        const char *mark = strstr(log, kind->mark);
        if (mark && strstr(log, kind->other_mark) && (status != 0 || kind->despite_success)) {
            *evidence = evidence_at(log, mark, kind->evidence);
            return kind->name;
        }
    }
    *evidence = excerpt_of_log(log, strlen(log));
    return status == RUST_PANIC_STATUS ? "status 101, as after a Rust panic" : NULL;
}

/* A number right after a colon is taken for a line of source code, and stays. */
struct log_excerpt signature_of(const char *text)
{
    struct log_excerpt signature = {""};
    size_t length = 0;
    for (const char *next = text; *next && length + 1 < sizeof signature.text;) {
        const bool is_hex = next[0] == '0' && next[1] == 'x';
        const size_t digits = strspn(next, is_hex ? "0123456789abcdefABCDEFx" : "0123456789");
        const bool is_line = !is_hex && length > 0 && signature.text[length - 1] == ':';
        for (size_t i = 0; is_line && i < digits && length + 1 < sizeof signature.text; i++)
            signature.text[length++] = next[i];
        if (!digits)
            signature.text[length++] = *next;
        else if (!is_line)
            signature.text[length++] = '#';
        next += digits ? digits : 1;
    }
    return signature;
}
