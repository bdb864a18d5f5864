#include "corpus/random/png/strings.h"

#define LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
#define DIGITS "0123456789"

/* The first and the last of each range of characters are the likeliest. */
static unsigned any_in(struct dice *dice, const char *ranges, size_t count)
{
    const char *range = ranges + (size_t)2 * roll(dice, (uint32_t)count);
    return roll_between(dice, (uint8_t)range[0], (uint8_t)range[1]);
}

void put_random_keyword(struct buf *out, size_t length, struct dice *dice)
{
    bool may_be_space = false;
    for (size_t i = 0; i < length; i++) {
        const bool is_space = may_be_space && i + 1 < length && chance(dice, 4);
        put_u8(out, is_space ? ' ' : any_in(dice, "az!~\xa1\xff", 3));
        may_be_space = !is_space;
    }
}

void put_random_latin1(struct buf *out, size_t count, bool line_feeds, struct dice *dice)
{
    /* Half the texts are plain ASCII, which a reader may scan by whole words. */
    const size_t ranges = chance(dice, 2) ? 2U + line_feeds : 1;
    for (size_t i = 0; i < count; i++) {
        const unsigned byte = any_in(dice, " ~\xa1\xff\n\n", ranges);
        /* No two bytes may form a character of UTF-8, or the text could be taken for that. */
        const bool follows_lead = out->size && out->data[out->size - 1] >= 0xc0;
        put_u8(out, follows_lead && byte >= 0x80 ? byte | 0xc0 : byte);
    }
}

void put_utf8_code(struct buf *out, uint32_t code, unsigned size)
{
    put_u8(out, (size > 1 ? 0xff00U >> size : 0) | code >> 6 * (size - 1));
    for (unsigned left = size - 1; left--;)
        put_u8(out, 0x80 | (code >> 6 * left & 0x3f));
}

void put_random_utf8(struct buf *out, size_t count, bool line_feeds, struct dice *dice)
{
    static const struct {
        uint32_t least, most;
        unsigned size;
    } ranges[] = {{0x20, 0x7e, 1},     {0xa0, 0x7ff, 2},       {0x800, 0xd7ff, 3},
                  {0xe000, 0xffff, 3}, {0x10000, 0x10ffff, 4}, {'\n', '\n', 1}};
    const uint32_t kinds = chance(dice, 3) ? 1 : (uint32_t)COUNT_OF(ranges) - !line_feeds;
    for (size_t i = 0; i < count; i++) {
        const uint32_t kind = roll(dice, kinds);
        put_utf8_code(out, roll_between(dice, ranges[kind].least, ranges[kind].most),
                      ranges[kind].size);
    }
}

void put_random_letters(struct buf *out, size_t count, struct dice *dice)
{
    for (size_t i = 0; i < count; i++)
        put_u8(out, any_in(dice, "azAZ", 2));
}

static void put_subtag(struct buf *out, const char *characters, uint32_t least, uint32_t most,
                       struct dice *dice)
{
    put_u8(out, '-');
    put_any_of(out, characters, roll_between(dice, least, most), dice);
}

static void put_private_use(struct buf *out, struct dice *dice)
{
    put_any_of(out, "xX", 1, dice);
    for (uint32_t left = 1 + roll(dice, 3); left; left--)
        put_subtag(out, DIGITS LETTERS, 1, 8, dice);
}

void put_language_details(struct buf *out, struct dice *dice)
{
    if (chance(dice, 2)) /* A script. */
        put_subtag(out, LETTERS, 4, 4, dice);
    const uint32_t region = roll(dice, 3);
    if (region)
        put_subtag(out, region == 1 ? LETTERS : DIGITS, region + 1, region + 1, dice);
    for (uint32_t variants = roll(dice, 3); variants; variants--) {
        const bool is_short = chance(dice, 2);
        put_subtag(out, is_short ? DIGITS : DIGITS LETTERS, 1, 1, dice);
        put_any_of(out, DIGITS LETTERS, is_short ? 3 : roll_between(dice, 4, 7), dice);
    }
    for (uint32_t extensions = roll(dice, 3); extensions; extensions--) {
        put_subtag(out, extensions == 1 ? "0abwyz" : "9CDUTV", 1, 1, dice);
        for (uint32_t left = 1 + roll(dice, 2); left; left--)
            put_subtag(out, DIGITS LETTERS, 2, 8, dice);
    }
    if (chance(dice, 3)) {
        put_u8(out, '-');
        put_private_use(out, dice);
    }
}

void put_language_tag(struct buf *out, struct dice *dice)
{
    /* Those that BCP 47 calls irregular. */
    static const char *const irregular[] = {
        "en-GB-oed", "i-ami", "i-bnn",     "i-default", "i-enochian", "i-hak",
        "i-klingon", "i-lux", "i-mingo",   "i-navajo",  "i-pwn",      "i-tao",
        "i-tay",     "i-tsu", "sgn-BE-FR", "sgn-BE-NL", "sgn-CH-DE"};
    if (chance(dice, 6)) {
        put_text(out, ANY_OF(dice, irregular));
    } else if (chance(dice, 8)) {
        put_private_use(out, dice);
    } else {
        put_random_letters(out, 2 + roll(dice, 2), dice);
        for (uint32_t extended = chance(dice, 2) ? roll_between(dice, 1, 3) : 0; extended;
             extended--)
            put_subtag(out, LETTERS, 3, 3, dice);
        put_language_details(out, dice);
    }
}

void put_decimal_number(struct buf *out, bool is_positive, struct dice *dice)
{
    put_any_of(out, is_positive ? "+" : "+-", roll(dice, 2), dice);
    /* One digit is always there, on either side of the point. The others may all be zeros. */
    const char *const others = chance(dice, 2) ? "0" : DIGITS;
    const uint32_t point = roll(dice, 3);
    for (uint32_t side = 0; side < (point ? 2 : 1); side++) {
        put_text(out, side ? "." : "");
        put_any_of(out, others, roll(dice, 3), dice);
        if (side == (point == 2))
            put_any_of(out, is_positive ? "123456789" : DIGITS, 1, dice);
        put_any_of(out, others, roll(dice, 2), dice);
    }
    if (chance(dice, 2)) {
        put_any_of(out, "eE", 1, dice);
        put_any_of(out, "+-", roll(dice, 2), dice);
        put_any_of(out, DIGITS, 1 + roll(dice, 2), dice);
    }
}
