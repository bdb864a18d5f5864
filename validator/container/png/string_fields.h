/* Character strings in chunks. They can be as long as a chunk, so they are read in place. */
#ifndef CONTAINER_PNG_STRING_FIELDS_H
#define CONTAINER_PNG_STRING_FIELDS_H

#include "container/png/png.h"

enum {
    KEYWORD_MAX = 79,
    QUOTE_SIZE = 84,
};

/*
 * Splits off, and traces, the string that ends at the next zero byte. Without one it returns false,
 * and the string is the rest of the chunk.
 */
bool read_string(struct cursor *in, const char *name, struct cursor *string);

/* The same for a keyword or a name (PNG 11.3.3.1), whose faults it reports under `rule`. */
bool read_keyword(struct cursor *in, const char *name, enum rule rule, struct cursor *keyword);

/* Traces the start of a string. */
void trace_string(const struct cursor *string, const char *name);

/* The start of a string, escaped for a message. */
const char *quote_string(const struct cursor *string, char out[QUOTE_SIZE]);

/* The next byte of a string, which stays unread; 0 at its end. */
uint8_t peek_byte(struct cursor string);

static inline bool is_printable_latin1(uint32_t code)
{
    return (code >= 0x20 && code <= 0x7e) || (code >= 0xa1 && code <= 0xff);
}

/* BCP 47 section 2.1. */
bool is_language_tag(struct cursor tag);
/* The grammar has room for a language subtag of 4 to 8 letters, but none is registered. */
bool has_long_language(struct cursor tag);

#endif
