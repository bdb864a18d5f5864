/* tEXt, zTXt, iTXt, and the fields of iCCP. */
#include "corpus/random/png/edits.h"
#include "corpus/random/png/faults.h"
#include "corpus/random/png/strings.h"
#include "corpus/random/png/text.h"

static bool rewrite(struct draft *draft, struct chunk *chunk, const struct text_fields *fields)
{
    chunk->data = text_chunk_data(draft, fields);
    return true;
}

static bool cut_head(struct draft *draft, struct chunk *chunk)
{
    const struct text_fields fields = random_text_fields(draft, chunk->type);
    const uint32_t keyword = (uint32_t)fields.keyword->size;
    chunk->data = text_chunk_head(&fields);
    const uint32_t most = (uint32_t)chunk->data->size - 1;
    const uint32_t length = chance(draft->dice, 2) ? least_of(keyword + roll(draft->dice, 4), most)
                                                   : roll_between(draft->dice, 0, most);
    if (is_of_type(chunk, "iTXt"))
        mention(draft, length < keyword + 3                            ? "flag"
                       : length <= keyword + 3 + fields.language->size ? "language"
                                                                       : "translated");
    return force_length(draft, chunk, length);
}

/* The row's field is counted from the end of the keyword. */
static bool spoil_later_byte(struct draft *draft, struct chunk *chunk)
{
    const size_t at = after_keyword(chunk) + draft->fault->field.at;
    chunk->data->data[at] = (uint8_t)roll_outside(draft->dice, 0, draft->fault->field.most, 255);
    return expect_in_data(draft, chunk, at, 0);
}

/* Puts faulty characters between sound ones, in the text or in iTXt's translated keyword. */
static bool plant_characters(struct draft *draft, struct chunk *chunk, const struct buf *faulty,
                             bool is_in_translation)
{
    struct text_fields fields = random_text_fields(draft, chunk->type);
    struct buf *text = is_in_translation ? fields.translation : fields.content;
    expect_fault(draft, text, text->size);
    put_buf(text, faulty);
    const uint32_t more = roll_between(draft->dice, 0, 20);
    (is_of_type(chunk, "iTXt") ? put_random_utf8
                               : put_random_latin1)(text, more, !is_in_translation, draft->bulk);
    const bool is_repeated = chance(draft->dice, 4); /* Only the first is reported. */
    if (is_repeated)
        put_buf(text, faulty);
    if (faulty->data[0] == 0)
        mention(draft, more || is_repeated ? "!terminator" : "terminator");
    return rewrite(draft, chunk, &fields);
}

static bool plant_zero(struct draft *draft, struct chunk *chunk)
{
    return plant_characters(draft, chunk, BYTES(draft->pool, "\0"), false);
}

static bool plant_control(struct draft *draft, struct chunk *chunk)
{
    struct dice *dice = draft->dice;
    const bool is_utf8 = is_of_type(chunk, "iTXt"), is_in_translation = is_utf8 && chance(dice, 3);
    uint32_t code = chance(dice, 2) ? roll_between(dice, 1, 31) : roll_between(dice, 0x7f, 0x9f);
    if (chance(dice, 4))
        code = '\t' + roll(dice, 3);
    if (is_utf8 || code < 0x80)
        mention(draft, "!UTF-8");
    struct buf *faulty = buf_new(draft->pool);
    put_utf8_code(faulty, code, is_utf8 && code > 0x7f ? 2 : 1);
    return (code != '\n' || is_in_translation) &&
           plant_characters(draft, chunk, faulty, is_in_translation);
}

/* In Latin-1, the second byte of such a character may be a control character. */
static bool plant_utf8(struct draft *draft, struct chunk *chunk)
{
    const bool has_control = draft->fault->field.size;
    struct text_fields fields = random_text_fields(draft, chunk->type);
    struct buf *text = fields.content = buf_new(draft->pool);
    put_any_of(text, "Az ", roll(draft->dice, 12), draft->bulk);
    expect_fault(draft, text, has_control ? text->size + 1 : 0);
    put_utf8_code(text, roll_between(draft->dice, 0, 31) + (has_control ? 0xc0 : 0xe0), 2);
    mention(draft, "UTF-8");
    return rewrite(draft, chunk, &fields);
}

/* RFC 3629 sections 3 and 4. */
static bool plant_ill_formed(struct draft *draft, struct chunk *chunk)
{
    static const struct {
        uint32_t least, most;
        unsigned size, missing;
    } ways[] = {
        {0x20, 0x7e, 2, 0},        {0x7f, 0x7f, 2, 0},        {0x20, 0x7ff, 3, 0}, /* Overlong. */
        {0x20, 0xffff, 4, 0},      {0xd800, 0xdfff, 3, 0},    {0x110000, 0x1fffff, 4, 0},
        {0x80, 0xbf, 1, 0},        {0xf8, 0xff, 1, 0}, /* Bytes that start no character. */
        {0xa0, 0x7ff, 2, 1},       {0x800, 0xd7ff, 3, 1},     {0x800, 0xd7ff, 3, 2},
        {0x10000, 0x10ffff, 4, 1}, {0x10000, 0x10ffff, 4, 3},
    };
    const uint32_t way = roll(draft->dice, COUNT_OF(ways));
    struct buf *faulty = buf_new(draft->pool);
    put_utf8_code(faulty, roll_between(draft->dice, ways[way].least, ways[way].most),
                  ways[way].size);
    buf_truncate(faulty, faulty->size - ways[way].missing);
    /* Such a byte is wrong even when what follows would complete a character. */
    if (ways[way].size == 1)
        put_bytes(faulty, "\x90\xa0\xa0", roll(draft->dice, 4));
    return plant_characters(draft, chunk, faulty, chance(draft->dice, 3));
}

static bool set_language(struct draft *draft, struct chunk *chunk, struct buf *tag)
{
    struct text_fields fields = random_text_fields(draft, "iTXt");
    fields.language = tag;
    expect_fault(draft, tag, 0);
    return rewrite(draft, chunk, &fields);
}

static bool spoil_language(struct draft *draft, struct chunk *chunk)
{
    static const char *const endings[] = {"-",  "--US", "_US", " ",  "-abcdefghi", "-x", "-x-",
                                          "-@", "-[",   "-`",  "-{", "-/",         "-:", "-\xe9"};
    static const char *const whole[] = {"e",           "1a",
                                        "e1",          "abc1",
                                        "abcdefghi",   "en-abcdefghi",
                                        "x-abcdefghi", "-en",
                                        "x",           "i-foo",
                                        "i-ami-a",     "en-a",
                                        "en-a-b",      "en-a-b-cc",
                                        "en-US-GB",    "en-a1b",
                                        "en-12",       "en-1a1",
                                        "en-US-Latn",  "en-Latn-Latn",
                                        "en-a123",     "en-aaa-bbb-ccc-ddd",
                                        "abcd-efg",    "en-Latn-abc",
                                        "en-123-456",  "en-variant-US",
                                        "sgn-BE-F",    "en-GB-oe",
                                        "en-GB-oedx"};
    struct buf *tag = buf_new(draft->pool);
    if (chance(draft->dice, 2)) {
        put_text(tag, ANY_OF(draft->dice, whole));
        return set_language(draft, chunk, tag);
    }
    put_language_tag(tag, draft->dice);
    /* Among private subtags, a lone x is just one more. */
    bool is_private = false;
    for (size_t i = 0; i + 1 < tag->size; i++)
        is_private |= (tag->data[i] | 0x20) == 'x' && tag->data[i + 1] == '-';
    put_text(tag, ANY_OF(draft->dice, endings));
    return !(is_private && tag->data[tag->size - 1] == 'x') && set_language(draft, chunk, tag);
}

static bool spell_out_language(struct draft *draft, struct chunk *chunk)
{
    struct buf *tag = buf_new(draft->pool);
    put_random_letters(tag, roll_between(draft->dice, 4, 8), draft->dice);
    put_language_details(tag, draft->dice);
    return set_language(draft, chunk, tag);
}

static struct text_fields compressed_fields(struct draft *draft, const struct chunk *chunk)
{
    struct text_fields fields = random_text_fields(draft, chunk->type);
    fields.is_compressed = true;
    return fields;
}

static bool leave_out_stream(struct draft *draft, struct chunk *chunk)
{
    const struct text_fields fields = compressed_fields(draft, chunk);
    chunk->data = text_chunk_head(&fields);
    return expect_in_data(draft, chunk, after_keyword(chunk), 0);
}

static bool follow_stream(struct draft *draft, struct chunk *chunk)
{
    const struct text_fields fields = compressed_fields(draft, chunk);
    rewrite(draft, chunk, &fields);
    add_trailing_bytes(draft, chunk->data);
    return true;
}

static bool spoil_stream(struct draft *draft, struct chunk *chunk)
{
    struct text_fields fields = compressed_fields(draft, chunk);
    fields.stream_fault = (enum zlib_fault)choose_stream_fault(draft);
    return rewrite(draft, chunk, &fields);
}

static const struct fault rows[] = {
    AN_ERROR("png/keyword", spoil_keyword, "tEXt"),
    AN_ERROR("png/keyword", spoil_keyword, "zTXt iTXt"),
    AN_ERROR("png/text-layout", cut_head, "tEXt"),
    AN_ERROR("png/text-null", plant_zero, "tEXt zTXt"),
    A_WARNING("png/text-control-character", plant_control, "tEXt zTXt"),
    A_WARNING("png/text-control-character", plant_utf8, "tEXt zTXt", .field = {.size = 1}),
    A_WARNING("png/text-utf8", plant_utf8, "tEXt zTXt"),
    AN_ERROR("png/ztxt-layout", cut_head, "zTXt"),
    AN_ERROR("png/ztxt-compression-method", spoil_later_byte, "zTXt"),
    AN_ERROR("png/ztxt-trailing-bytes", follow_stream, "zTXt"),

    AN_ERROR("png/itxt-layout", cut_head, "iTXt"),
    AN_ERROR("png/itxt-compression-flag", spoil_later_byte, "iTXt", .field = {.most = 1}),
    AN_ERROR("png/itxt-compression-method", spoil_later_byte, "iTXt", .field = {.at = 1}),
    AN_ERROR("png/itxt-language-tag", spoil_language, "iTXt", .shares = 3),
    A_WARNING("png/itxt-language-unregistered", spell_out_language, "iTXt"),
    AN_ERROR("png/itxt-utf8", plant_ill_formed, "iTXt", .shares = 2),
    AN_ERROR("png/itxt-null", plant_zero, "iTXt"),
    A_WARNING("png/itxt-control-character", plant_control, "iTXt"),
    A_WARNING("png/itxt-empty-stream", leave_out_stream, "iTXt"),
    A_WARNING("png/itxt-trailing-bytes", follow_stream, "iTXt"),

    AN_ERROR("png/iccp-name", spoil_keyword, "iCCP"),
    AN_ERROR("png/iccp-layout", cut_head, "iCCP"),
    AN_ERROR("png/iccp-compression-method", spoil_later_byte, "iCCP"),
    AN_ERROR("png/iccp-trailing-bytes", follow_stream, "iCCP"),
    AN_ERROR(NULL, spoil_stream, "zTXt iTXt iCCP", ONE_OF(ZLIB_SOUND + 1, ZLIB_FAULT_COUNT - 1),
             .shares = 3),
};

FAULT_TABLE(png_text_faults, rows);
