/* Keywords, text, language tags and numbers, as PNG spells them. */
#ifndef CORPUS_RANDOM_PNG_STRINGS_H
#define CORPUS_RANDOM_PNG_STRINGS_H

#include "corpus/random/values.h"

enum {
    LONGEST_KEYWORD = 79
};

/* PNG 11.3.3.1, without the zero byte that follows. */
void put_random_keyword(struct buf *out, size_t length, struct dice *dice);
/* Printable characters, and line feeds if they are allowed. */
void put_random_latin1(struct buf *out, size_t count, bool line_feeds, struct dice *dice);
void put_random_utf8(struct buf *out, size_t count, bool line_feeds, struct dice *dice);
/* In so many bytes, 1 to 4, even if the code needs fewer. */
void put_utf8_code(struct buf *out, uint32_t code, unsigned size);

/* BCP 47 2.1. */
void put_language_tag(struct buf *out, struct dice *dice);
/* What may follow a language and its extended subtags, each part with a hyphen before it. */
void put_language_details(struct buf *out, struct dice *dice);
void put_random_letters(struct buf *out, size_t count, struct dice *dice);

/* Section 2.2 of the extensions: a floating-point number. */
void put_decimal_number(struct buf *out, bool is_positive, struct dice *dice);

#endif
