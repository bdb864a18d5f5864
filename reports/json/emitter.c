#include "reports/json/emitter.h"

#include <errno.h>
#include <inttypes.h>

#include "reports/escape.h"

enum {
    MAX_DEPTH = 64
};

struct json json_document(struct sink *out)
{
    return (struct json){.out = out, .is_empty = true, .indent = -1};
}

static bool is_in_object(const struct json *json)
{
    return json->depth > 0 && (json->objects >> (json->depth - 1) & 1);
}

static void write_quoted(struct sink *out, const char *text)
{
    sink_char(out, '"');
    escape_json(out, text);
    sink_char(out, '"');
}

static void begin_value(struct json *json, const char *key)
{
    if (is_in_object(json) != (key != NULL) || json->string.take)
        sink_fail(json->out, EINVAL);
    if (json->indent >= 0)
        sink_printf(json->out, "%s\n%*s", json->is_empty ? "" : ",", json->indent, "");
    else if (!json->is_empty)
        sink_text(json->out, ", ");
    json->is_empty = false;
    json->indent = -1;
    if (key) {
        write_quoted(json->out, key);
        sink_text(json->out, ": ");
    }
}

static void open_container(struct json *json, const char *key, bool is_object)
{
    begin_value(json, key);
    if (json->depth == MAX_DEPTH) {
        sink_fail(json->out, EINVAL);
        return;
    }
    const uint64_t bit = UINT64_C(1) << json->depth++;
    json->objects = is_object ? json->objects | bit : json->objects & ~bit;
    json->is_empty = true;
    sink_char(json->out, is_object ? '{' : '[');
}

void json_object(struct json *json, const char *key)
{
    open_container(json, key, true);
}

void json_array(struct json *json, const char *key)
{
    open_container(json, key, false);
}

void json_close(struct json *json)
{
    if (json->depth == 0 || json->string.take)
        sink_fail(json->out, EINVAL);
    sink_char(json->out, is_in_object(json) ? '}' : ']');
    json->depth -= json->depth > 0;
    json->is_empty = false;
}

void json_end(struct json *json)
{
    while (json->depth > 0)
        json_close(json);
    sink_char(json->out, '\n');
}

void json_break(struct json *json, int indent)
{
    json->indent = indent;
}

void json_splice(struct json *json, const char *elements, size_t size)
{
    if (size == 0)
        return;
    if (is_in_object(json) || json->string.take)
        sink_fail(json->out, EINVAL);
    sink_text(json->out, json->is_empty ? "" : ",");
    sink_write(json->out, elements, size);
    json->is_empty = false;
}

void json_null(struct json *json, const char *key)
{
    begin_value(json, key);
    sink_text(json->out, "null");
}

void json_bool(struct json *json, const char *key, bool value)
{
    begin_value(json, key);
    sink_text(json->out, value ? "true" : "false");
}

void json_integer(struct json *json, const char *key, int64_t value)
{
    begin_value(json, key);
    sink_printf(json->out, "%" PRId64, value);
}

void json_count(struct json *json, const char *key, uint64_t value)
{
    begin_value(json, key);
    sink_printf(json->out, "%" PRIu64, value);
}

void json_index(struct json *json, const char *key, int64_t value)
{
    if (value < 0)
        json_null(json, key);
    else
        json_integer(json, key, value);
}

void json_string(struct json *json, const char *key, const char *text)
{
    if (!text) {
        json_null(json, key);
        return;
    }
    begin_value(json, key);
    write_quoted(json->out, text);
}

/* RFC 8259 section 7: quotes, backslashes and the C0 controls must be escaped. */
static int take_piece(void *target, const char *bytes, size_t count)
{
    struct sink *out = target;
    size_t start = 0;
    for (size_t i = 0; i < count; i++) {
        const unsigned char byte = (unsigned char)bytes[i];
        if (byte >= ' ' && byte != '"' && byte != '\\')
            continue;
        sink_write(out, bytes + start, i - start);
        start = i + 1;
        if (byte >= ' ' || byte == '\n')
            sink_printf(out, "\\%c", byte == '\n' ? 'n' : byte);
        else
            sink_printf(out, "\\u%04x", byte);
    }
    sink_write(out, bytes + start, count - start);
    return out->error;
}

struct sink *json_open_string(struct json *json, const char *key)
{
    begin_value(json, key);
    sink_char(json->out, '"');
    json->string = (struct sink){.take = take_piece, .target = json->out};
    return &json->string;
}

void json_close_string(struct json *json)
{
    sink_fail(json->out, json->string.take ? json->string.error : EINVAL);
    sink_char(json->out, '"');
    json->string = (struct sink){0};
}
