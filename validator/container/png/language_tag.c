/* The syntax of a language tag (BCP 47 section 2.1). The subtag registry is not consulted. */
#include "container/png/string_fields.h"

enum {
    SUBTAG_MAX = 8,
    EXTLANGS_MAX = 3,
    IRREGULAR_MAX = 12,
};

/* Tags from before the grammar, which it lists one by one. */
static const char *const irregular_tags[] = {
    "en-gb-oed", "i-ami", "i-bnn",     "i-default", "i-enochian", "i-hak",
    "i-klingon", "i-lux", "i-mingo",   "i-navajo",  "i-pwn",      "i-tao",
    "i-tay",     "i-tsu", "sgn-be-fr", "sgn-be-nl", "sgn-ch-de",
};

/* The subtag at hand. Its size is 0 after the last one, and for anything that is no subtag. */
struct subtags {
    struct cursor rest;
    bool expects_more; /* a hyphen was read, or nothing yet */
    unsigned size, letters;
    uint8_t first; /* in lower case */
};

static void advance(struct subtags *tag)
{
    tag->size = tag->letters = 0;
    tag->first = ascii_lower(peek_byte(tag->rest));
    for (; tag->size < SUBTAG_MAX; tag->size++, tag->rest.offset++) {
        const uint8_t byte = peek_byte(tag->rest);
        if (!is_ascii_letter(byte) && !is_ascii_digit(byte))
            break;
        tag->letters += is_ascii_letter(byte);
    }
    if (tag->size == 0)
        return;
    tag->expects_more = bytes_left(&tag->rest) > 0;
    if (peek_byte(tag->rest) == '-')
        tag->rest.offset++;
    else if (tag->expects_more)
        tag->size = 0;
}

static bool take_if(struct subtags *tag, bool matches)
{
    if (matches)
        advance(tag);
    return matches;
}

static bool take_letters(struct subtags *tag, unsigned least, unsigned most)
{
    return take_if(tag, tag->size >= least && tag->size <= most && tag->letters == tag->size);
}

/* One or more subtags of at least this size. */
static bool take_run(struct subtags *tag, unsigned least)
{
    const bool any = tag->size >= least;
    while (tag->size >= least)
        advance(tag);
    return any;
}

static bool starts_private_use(const struct subtags *tag)
{
    return tag->size == 1 && tag->first == 'x';
}

/* language, script, region, variants and extensions. */
static bool take_public_part(struct subtags *tag)
{
    if (take_letters(tag, 2, 3)) {
        for (unsigned i = 0; i < EXTLANGS_MAX; i++)
            take_letters(tag, 3, 3);
    } else if (!take_letters(tag, 4, SUBTAG_MAX)) {
        return false;
    }
    take_letters(tag, 4, 4);
    if (!take_letters(tag, 2, 2))
        take_if(tag, tag->size == 3 && tag->letters == 0);
    while (tag->size >= 5 || (tag->size == 4 && is_ascii_digit(tag->first)))
        advance(tag);
    while (take_if(tag, tag->size == 1 && !starts_private_use(tag)))
        if (!take_run(tag, 2))
            return false;
    return true;
}

static bool is_irregular(struct cursor tag)
{
    const uint64_t size = bytes_left(&tag);
    const uint8_t *data =
        size && size <= IRREGULAR_MAX ? input_view(tag.session, tag.offset, (size_t)size) : NULL;
    for (size_t i = 0; data && i < sizeof irregular_tags / sizeof *irregular_tags; i++)
        if (strlen(irregular_tags[i]) == size &&
            has_at_any_case((struct bytes){data, (size_t)size}, 0, irregular_tags[i]))
            return true;
    return false;
}

bool is_language_tag(struct cursor tag)
{
    if (is_irregular(tag))
        return true;
    struct subtags subtags = {.rest = tag, .expects_more = true};
    advance(&subtags);
    if (!starts_private_use(&subtags) && !take_public_part(&subtags))
        return false;
    if (take_if(&subtags, starts_private_use(&subtags)) && !take_run(&subtags, 1))
        return false;
    return subtags.size == 0 && !subtags.expects_more;
}

bool has_long_language(struct cursor tag)
{
    struct subtags subtags = {.rest = tag};
    advance(&subtags);
    return take_letters(&subtags, 4, SUBTAG_MAX);
}
