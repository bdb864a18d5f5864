/* Clauses are those of ICC.1:2022. */
#include "corpus/writers/metadata/icc.h"

#include <string.h>

enum {
    ONE = 0x10000 /* in numbers with 16 bits of fraction */
};

static const uint32_t d50[3] = {0xf6d6, ONE, 0xd32d};

struct buf *profile_type(struct pool *pool, const char *type)
{
    struct buf *data = buf_of(pool, type, 4);
    put_be32(data, 0);
    return data;
}

static struct buf *xyz_of(struct pool *pool, const uint32_t xyz[3])
{
    struct buf *data = profile_type(pool, "XYZ ");
    for (unsigned i = 0; i < 3; i++)
        put_be32(data, xyz[i]);
    return data;
}

/* 10.6: no value is the identity, one is a gamma, and more are a table. */
static void put_curve(struct buf *out, struct dice *dice)
{
    const uint32_t count = (1 + roll(dice, 6)) % 6;
    put_be32(out, count);
    for (uint32_t i = 0; i < count; i++)
        put_be16(out, count == 1 ? 0x0233 : 0xffff * i / (count - 1));
}

/* 10.18. */
static void put_parametric_curve(struct buf *out, struct dice *dice)
{
    static const unsigned counts[] = {1, 3, 4, 5, 7};
    const unsigned function = roll(dice, COUNT_OF(counts));
    put_be16(out, function);
    put_be16(out, 0);
    for (unsigned i = 0; i < counts[function]; i++)
        put_be32(out, i == 0 ? 2 * ONE : i == 1 ? ONE : 0);
}

/* 10.10 and 10.11, with a grid of two points a side. */
static void put_lookup_table(struct buf *out, unsigned inputs, unsigned outputs, bool is_16_bit)
{
    put_bytes(out, (const uint8_t[]){(uint8_t)inputs, (uint8_t)outputs, 2, 0}, 4);
    for (unsigned i = 0; i < 9; i++)
        put_be32(out, i % 4 ? 0 : ONE);
    if (is_16_bit)
        put_be32(out, 2 * ONE + 2);
    for (unsigned table = 0; table < inputs + outputs; table++) {
        if (table == inputs)
            put_fill(out, 0x80, (size_t)(outputs << inputs) * (is_16_bit ? 2 : 1));
        if (is_16_bit)
            put_be32(out, 0xffff);
        for (unsigned i = 0; !is_16_bit && i < 256; i++)
            put_u8(out, i);
    }
}

/* 10.12 and 10.13, with the B curves alone. */
static void put_staged_table(struct buf *out)
{
    put_bytes(out, "\3\3\0\0", 4);
    put_be32(out, 32);
    put_fill(out, 0, 16);
    for (unsigned i = 0; i < 3; i++) {
        put_buf(out, profile_type(out->pool, "curv"));
        put_be32(out, 0);
    }
}

/* 10.15. */
static void put_localized_text(struct buf *out, const char *text)
{
    put_be32(out, 1);
    put_be32(out, 12);
    put_text(out, "enUS");
    put_be32(out, 2 * (uint32_t)strlen(text));
    put_be32(out, 28);
    for (; *text; text++)
        put_be16(out, (uint8_t)*text);
}

struct buf *sound_profile_type(const struct profile_draft *draft, const char *type)
{
    const char *text = &"Sample"[roll(draft->dice, 4)];
    struct buf *out = profile_type(draft->pool, type);
    if (strcmp(type, "XYZ ") == 0) {
        return xyz_of(draft->pool, d50);
    } else if (strcmp(type, "curv") == 0) {
        put_curve(out, draft->dice);
    } else if (strcmp(type, "para") == 0) {
        put_parametric_curve(out, draft->dice);
    } else if (strncmp(type, "mft", 3) == 0) {
        put_lookup_table(out, draft->grey ? 1 : 3, 3, type[3] == '2');
    } else if (strcmp(type, "mAB ") == 0 || strcmp(type, "mBA ") == 0) {
        put_staged_table(out);
    } else if (strcmp(type, "mluc") == 0) {
        put_localized_text(out, text);
    } else if (strcmp(type, "desc") == 0) {
        put_be32(out, (uint32_t)strlen(text) + 1);
        put_text(out, text);
        put_fill(out, 0, 1 + 8 + 70);
    } else {
        put_bytes(out, text, strlen(text) + 1);
    }
    return out;
}

struct profile_tag *set_profile_tag(struct profile_draft *draft, const char *signature,
                                    struct buf *data)
{
    size_t i = 0;
    while (i < draft->tag_count && memcmp(draft->tags[i].signature, signature, 4) != 0)
        i++;
    draft->tag_count += i == draft->tag_count;
    draft->tags[i] = (struct profile_tag){signature, .data = data};
    return &draft->tags[i];
}

/* 8.3.3, 8.4.3 and their monochrome counterparts, with the primaries of sRGB. */
static void add_curves(struct profile_draft *draft)
{
    static const uint32_t columns[3][3] = {
        {0x6fa2, 0x38f5, 0x0390}, {0x6299, 0xb785, 0x18da}, {0x249b, 0x0f86, 0xb6c3}};
    const bool is_parametric = draft->version == 4 && roll(draft->dice, 2);
    struct buf *curve = sound_profile_type(draft, is_parametric ? "para" : "curv");
    if (draft->grey) {
        set_profile_tag(draft, "kTRC", curve);
        return;
    }
    for (size_t i = 0; i < 3; i++)
        set_profile_tag(draft, &"rXYZgXYZbXYZ"[4 * i], xyz_of(draft->pool, columns[i]));
    for (size_t i = 0; i < 3; i++)
        set_profile_tag(draft, &"rTRCgTRCbTRC"[4 * i], curve);
}

static struct buf *lookup_table(struct pool *pool, unsigned inputs, unsigned outputs)
{
    struct buf *data = profile_type(pool, "mft2");
    put_lookup_table(data, inputs, outputs, true);
    return data;
}

/* 8.3.2, 8.4.2, 8.5.2 and 8.7. */
static void add_tables(struct profile_draft *draft)
{
    const unsigned channels = draft->grey ? 1 : 3;
    const size_t intents = strcmp(draft->class_name, "prtr") == 0 ? 3 : 1;
    struct buf *forth = lookup_table(draft->pool, channels, 3);
    struct buf *back = lookup_table(draft->pool, 3, channels);
    for (size_t i = 0; i < intents; i++) {
        set_profile_tag(draft, &"A2B0A2B1A2B2"[4 * i], forth);
        if (strcmp(draft->class_name, "scnr") != 0)
            set_profile_tag(draft, &"B2A0B2A1B2A2"[4 * i], back);
    }
    if (intents == 3)
        set_profile_tag(draft, "gamt", lookup_table(draft->pool, 3, 1));
}

struct profile_draft *draft_profile(const struct payload_request *request, unsigned version,
                                    const char *class_name, enum profile_model model)
{
    struct profile_draft *draft = pool_take(request->pool, 1, sizeof *draft);
    *draft = (struct profile_draft){request->pool, request->dice, version, class_name,
                                    .grey = request->grey};
    set_profile_tag(draft, "desc", sound_profile_type(draft, version == 4 ? "mluc" : "desc"));
    set_profile_tag(draft, "cprt", sound_profile_type(draft, version == 4 ? "mluc" : "text"));
    set_profile_tag(draft, "wtpt", xyz_of(draft->pool, d50));
    (model == MODEL_CURVES ? add_curves : add_tables)(draft);
    return draft;
}

void set_profile_number(struct buf *profile, size_t index, uint32_t value)
{
    for (unsigned i = 0; i < 4; i++)
        profile->data[index + i] = (uint8_t)(value >> (24 - 8 * i));
}

/* 7.2, with no size yet and no ID. */
static void put_header(struct buf *out, const struct profile_draft *draft)
{
    static const unsigned first_date[] = {2024, 1, 1, 0, 0, 0}, spans[] = {8, 12, 28, 24, 60, 60};
    put_fill(out, 0, 8);
    put_be32(out, draft->version << 24 | 0x300000);
    put_text(out, draft->class_name);
    put_text(out, draft->grey ? "GRAYXYZ " : "RGB XYZ ");
    for (size_t i = 0; i < COUNT_OF(spans); i++)
        put_be16(out, first_date[i] + roll(draft->dice, spans[i]));
    put_text(out, "acsp");
    put_bytes(out, &"\0\0\0\0APPLMSFTSGI SUNW"[(size_t)4 * roll(draft->dice, 5)], 4);
    put_fill(out, 0, 20);
    put_be32(out, roll(draft->dice, 4));
    for (unsigned i = 0; i < 3; i++)
        put_be32(out, d50[i]);
    put_fill(out, 0, PROFILE_TAG_COUNT_AT - out->size);
}

struct buf *lay_out_profile(struct profile_draft *draft)
{
    struct buf *out = buf_new(draft->pool);
    put_header(out, draft);
    put_be32(out, (uint32_t)draft->tag_count);
    put_fill(out, 0, 12 * draft->tag_count);
    for (size_t i = 0; i < draft->tag_count; i++) {
        struct profile_tag *tag = &draft->tags[i];
        const struct profile_tag *first = draft->tags;
        while (first->data != tag->data)
            first++;
        if (first == tag) {
            put_fill(out, 0, -out->size % 4 + tag->gap);
            tag->offset = out->size;
            put_buf(out, tag->data);
        }
        tag->offset = first->offset;
        memcpy(out->data + profile_entry_at(i), tag->signature, 4);
        set_profile_number(out, profile_entry_at(i) + 4, (uint32_t)tag->offset);
        set_profile_number(out, profile_entry_at(i) + 8, (uint32_t)tag->data->size);
    }
    put_fill(out, 0, -out->size % 4);
    set_profile_number(out, 0, (uint32_t)out->size);
    return out;
}
