#include "corpus/random/png/text.h"

#include <string.h>

#include "corpus/random/embedded.h"
#include "corpus/random/png/strings.h"

enum {
    LONGEST_TEXT = 140000
};

static bool is_type(const struct text_fields *fields, const char *type)
{
    return strcmp(fields->type, type) == 0;
}

struct text_fields random_text_fields(struct draft *draft, const char *type)
{
    struct dice *dice = draft->dice, *bulk = draft->bulk;
    struct pool *pool = draft->pool;
    struct text_fields fields = {type,          buf_new(pool), false,     buf_new(pool),
                                 buf_new(pool), buf_new(pool), ZLIB_SOUND};
    put_random_keyword(fields.keyword, chance(dice, 4) ? roll_between(dice, 1, LONGEST_KEYWORD) : 7,
                       bulk);
    fields.is_compressed = is_type(&fields, "iTXt") ? chance(dice, 2) : !is_type(&fields, "tEXt");
    if (is_type(&fields, "iCCP")) {
        const struct payload_request request = draft_payload_request(draft);
        fields.content = quiet_payload(PAYLOAD_ICC, &request);
    } else if (is_type(&fields, "iTXt")) {
        if (!chance(dice, 4))
            put_language_tag(fields.language, dice);
        put_random_utf8(fields.translation, roll(dice, 12), false, bulk);
        put_random_utf8(fields.content, roll_length(dice, LONGEST_TEXT), true, bulk);
    } else {
        put_random_latin1(fields.content, roll_length(dice, LONGEST_TEXT), true, bulk);
    }
    return fields;
}

static void put_terminated(struct buf *out, const struct buf *string)
{
    put_buf(out, string);
    put_u8(out, 0);
}

struct buf *text_chunk_head(const struct text_fields *fields)
{
    struct buf *head = buf_new(fields->keyword->pool);
    put_terminated(head, fields->keyword);
    if (is_type(fields, "iTXt"))
        put_u8(head, fields->is_compressed);
    if (!is_type(fields, "tEXt"))
        put_u8(head, 0); /* The compression method. */
    if (is_type(fields, "iTXt")) {
        put_terminated(head, fields->language);
        put_terminated(head, fields->translation);
    }
    return head;
}

struct buf *text_chunk_data(struct draft *draft, const struct text_fields *fields)
{
    struct buf *data = text_chunk_head(fields);
    if (!fields->is_compressed) {
        put_buf(data, fields->content);
        return data;
    }
    /* The features of deflate speak of the image data, so this stream has a swarm of its own. */
    struct draft apart = *draft;
    struct swarm swarm = swarm_new(draft->pool, draft->bulk);
    apart.swarm = &swarm;
    put_buf(data, random_zlib(&apart, fields->content, 0, fields->stream_fault));
    return data;
}
