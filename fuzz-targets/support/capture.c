#include "fuzz-targets/support/capture.h"

#include <stdlib.h>
#include <string.h>

#include "fuzz-targets/support/harness.h"
#include "reports/escape.h"

enum {
    MOST_NESTING = 64
};

void hostile_name(const uint8_t *data, size_t size, char name[HOSTILE_NAME_SIZE])
{
    size_t length = 0;
    for (size_t i = size < HOSTILE_NAME_SIZE ? 0 : size - HOSTILE_NAME_SIZE + 1; i < size; i++)
        if (data[i])
            name[length++] = (char)data[i];
    name[length] = '\0';
}

FILE *capture_begin(struct capture *capture)
{
    capture->stream = open_memstream(&capture->text, &capture->size);
    require(capture->stream, "cannot open a stream");
    return capture->stream;
}

/* Brackets match, strings end on their line, and escapes are JSON's. */
static void require_json_shape(const char *text, const char *writer)
{
    char closers[MOST_NESTING] = "";
    size_t depth = 0;
    for (bool quoted = false; *text; text++) {
        if (*text == '"') {
            quoted = !quoted;
        } else if (*text == '\\') {
            require(quoted && *++text && strchr("\"\\nu", *text), "%s: a bad escape", writer);
        } else if (quoted) {
            require(*text != '\n', "%s: a string runs over its line", writer);
        } else if (*text == '{' || *text == '[') {
            require(depth < MOST_NESTING, "%s: nested too deeply", writer);
            closers[depth++] = *text == '{' ? '}' : ']';
        } else if (*text == '}' || *text == ']') {
            require(depth > 0 && closers[--depth] == *text, "%s: a stray bracket", writer);
        }
    }
    require(depth == 0, "%s: a bracket is left open", writer);
}

/* Angle brackets alternate, and each tag has whole pairs of quotes. */
static void require_markup_shape(const char *text, const char *writer)
{
    bool in_tag = false, quoted = false;
    for (; *text; text++) {
        quoted ^= in_tag && *text == '"';
        if (*text == '<' || *text == '>') {
            require(!quoted && in_tag == (*text == '>'), "%s: a stray angle bracket", writer);
            in_tag = !in_tag;
        }
    }
}

void capture_end(struct capture *capture, const char *writer)
{
    require(fclose(capture->stream) == 0, "%s: cannot close the stream", writer);
    char *text = capture->text;
    text[capture->size] = '\0'; /* MSan misses the one that libc adds to an exactly full buffer. */
    for (size_t i = 0; i < capture->size; i++) {
        const uint8_t byte = (uint8_t)text[i], next = (uint8_t)text[i + 1];
        require((byte >= ' ' || byte == '\n') && byte != 0x7f && (byte != 0xc2 || next >= 0xa0),
                "%s: a control character got through", writer);
    }
    require(is_utf8(text), "%s: not UTF-8", writer);
    require(!strstr(text, "##[") && !strstr(text, "##vso[") && !strstr(text, "##teamcity["),
            "%s: a log command got through", writer);
    if (strstr(writer, "json") || strcmp(writer, "sarif") == 0 || strcmp(writer, "gitlab") == 0)
        require_json_shape(text, writer);
    if (strstr(writer, "junit"))
        require_markup_shape(text, writer);
    char *files = strcmp(writer, "html") == 0 ? strstr(text, "<main") : NULL;
    if (files) {
        *strstr(files, "</main>") = '\0';
        require_markup_shape(files, writer);
    }
    free(text);
}
