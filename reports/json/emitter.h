/*
 * The one writer of JSON. It places every bracket, comma, quote and escape itself:
 *
 *     struct json json = json_document(&sink);
 *     json_object(&json, NULL);
 *     json_string(&json, "path", path);
 *     json_end(&json);
 *
 * A value has a key in an object, and NULL for a key anywhere else. A call that would make the text
 * malformed fails the sink with EINVAL.
 */
#ifndef REPORTS_JSON_EMITTER_H
#define REPORTS_JSON_EMITTER_H

#include <stdint.h>

#include "reports/sink.h"

struct json {
    struct sink *out;
    unsigned depth;
    uint64_t objects; /* Bit n is set if the container at depth n + 1 is an object. */
    bool is_empty;    /* The innermost container has no value yet. */
    int indent;       /* Of the next value if it starts a line, else -1. */
    struct sink string;
};

/* One value. Several in a row are elements of an array, for another document's json_splice. */
struct json json_document(struct sink *out);
/* Closes what is still open, and ends the line. */
void json_end(struct json *json);

void json_object(struct json *json, const char *key);
void json_array(struct json *json, const char *key);
/* Closes the innermost object or array. */
void json_close(struct json *json);
/* The next value starts a line. */
void json_break(struct json *json, int indent);
/* Adds to the open array the elements that another emitter wrote. */
void json_splice(struct json *json, const char *elements, size_t size);

void json_null(struct json *json, const char *key);
void json_bool(struct json *json, const char *key, bool value);
void json_integer(struct json *json, const char *key, int64_t value);
void json_count(struct json *json, const char *key, uint64_t value);
/* Null if the value is negative, as PIXVET_NONE is. */
void json_index(struct json *json, const char *key, int64_t value);
/* Any bytes, or null for NULL. Only bytes that are not UTF-8 change value: they become \xNN. */
void json_string(struct json *json, const char *key, const char *text);

/* A string in pieces: write UTF-8 to the sink, untrusted text through escape.h, and close it. */
struct sink *json_open_string(struct json *json, const char *key);
void json_close_string(struct json *json);

#endif
