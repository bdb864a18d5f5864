/* PNG 5.2 to 5.4: the signature, the frame around each chunk, and the end of the file. */
#include <string.h>

#include "corpus/random/png/ancillary.h"
#include "corpus/random/png/contents.h"
#include "corpus/random/png/edits.h"
#include "corpus/random/png/faults.h"
#include "corpus/random/png/image_data.h"
#include "corpus/random/png/layout.h"

enum {
    SIGNATURE_SIZE = 8,
    ADLER32_SIZE = 4,
    IEND_SIZE = CHUNK_HEADER + PNG_CRC_SIZE,
};

static size_t crc_offset(const struct chunk *chunk)
{
    return chunk->offset + CHUNK_HEADER + chunk->data->size;
}

/* An image lasts if all its deflate data lies before the end; it can do without its Adler-32. */
static void lose_images_past(struct draft *draft, size_t end)
{
    size_t *missing = pool_take(draft->pool, draft->image_count, sizeof *missing);
    for (size_t i = 0; i < draft->chunks.count; i++) {
        const struct chunk *chunk = draft->chunks.at[i];
        if (!holds_png_pixels(chunk) || crc_offset(chunk) <= end)
            continue;
        const size_t held =
            chunk->data->size - (is_of_type(chunk, "fdAT") ? SEQUENCE_NUMBER_SIZE : 0);
        const size_t beyond = crc_offset(chunk) - end;
        missing[chunk->image - draft->images] += beyond < held ? beyond : held;
    }
    for (size_t i = 0; i < draft->image_count; i++)
        if (missing[i] > ADLER32_SIZE)
            lose_image(draft, &draft->images[i]);
}

/* The file cannot be read from `end` on, and the finding is at `blamed`. */
static bool break_off(struct draft *draft, size_t end, size_t blamed)
{
    expect_fault(draft, draft->bytes, blamed);
    lose_images_past(draft, end);
    return true;
}

static bool spoil_signature(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    /* Other values could pass for the traces of text handling, which has rules of its own. */
    const uint32_t at = roll(draft->dice, SIGNATURE_SIZE);
    write_png_draft(draft)->data[at] = (uint8_t)roll_between(draft->dice, 'a', 'z');
    return expect_fault(draft, draft->bytes, at);
}

static bool cut_signature(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    buf_truncate(write_png_draft(draft), roll_between(draft->dice, 1, SIGNATURE_SIZE - 1));
    return break_off(draft, 0, 0);
}

static bool put_bytes_first(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    return add_leading_bytes(draft, write_png_draft(draft));
}

static bool cut_in_chunk(struct draft *draft, struct chunk *chunk)
{
    struct buf *file = write_png_draft(draft);
    const uint32_t size = (uint32_t)chunk->data->size;
    const uint32_t kept =
        chance(draft->dice, 2)
            ? 1 + roll(draft->dice, least_of(size + IEND_SIZE - 1, 14))
            : size + IEND_SIZE -
                  roll_between(draft->dice, 1,
                               least_of(size + IEND_SIZE - 1, 10 + roll(draft->dice, size)));
    buf_truncate(file, chunk->offset + kept);
    return break_off(draft, file->size, chunk->offset);
}

static bool cut_before_chunk(struct draft *draft, struct chunk *chunk)
{
    struct buf *file = write_png_draft(draft);
    buf_truncate(file, chunk->offset);
    return break_off(draft, chunk->offset, chunk->offset);
}

/* What a file looks like that was given its size before it was written. */
static bool fill_with_zeros(struct draft *draft, struct chunk *chunk)
{
    struct buf *file = write_png_draft(draft);
    const bool is_within = !is_of_type(chunk, "IEND") && chance(draft->dice, 2);
    const size_t start =
        is_within ? crc_offset(chunk) - roll_between(draft->dice, 0, (uint32_t)chunk->data->size)
                  : chunk->offset;
    memset(file->data + start, 0, file->size - start);
    return !is_of_type(chunk, "IHDR") && break_off(draft, chunk->offset, chunk->offset);
}

static bool add_trailer(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    return add_trailing_bytes(draft, write_png_draft(draft));
}

static bool make_length_huge(struct draft *draft, struct chunk *chunk)
{
    struct buf *file = write_png_draft(draft);
    const uint32_t fitting = (uint32_t)(file->size - chunk->offset - IEND_SIZE);
    const bool is_legal = chance(draft->dice, 2);
    buf_set_be(file, chunk->offset, 4,
               is_legal ? roll_between(draft->dice, fitting + 1, 0x1fffffff)
                        : roll_between(draft->dice, PNG_INTEGER_MOST + 1, UINT32_MAX));
    return break_off(draft, chunk->offset, chunk->offset);
}

static bool is_letter(unsigned byte)
{
    return (byte >= 'A' && byte <= 'Z') || (byte >= 'a' && byte <= 'z');
}

/* The new length must lead to bytes that no reader could take for a chunk. */
static bool shift_length(struct draft *draft, struct chunk *chunk)
{
    struct buf *file = write_png_draft(draft);
    const uint32_t size = (uint32_t)chunk->data->size,
                   length = roll_outside(draft->dice, size, size, size + 20);
    const size_t next = chunk->offset + IEND_SIZE + length;
    if (next > file->size)
        return false;
    buf_set_be(file, chunk->offset, 4, length);
    if (next + CHUNK_HEADER <= file->size &&
        (buf_be(file, next, 4) < file->size || is_letter(file->data[next + AT_PNG_TYPE])))
        return false;
    return next < file->size && !is_of_type(chunk, "IEND") &&
           break_off(draft, chunk->offset, chunk->offset);
}

static unsigned any_but_a_letter(struct dice *dice)
{
    static const uint8_t bytes[] = {'@', '[', '`', '{', '0', ' ', 0, 0xc1, 0xe1, 0xff};
    return ANY_OF(dice, bytes);
}

static bool add_chunk_of_no_letters(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    struct chunk *chunk = unknown_png_chunk(draft, "aaA");
    const uint32_t index = roll(draft->dice, 4);
    chunk->type[index] = (char)any_but_a_letter(draft->dice);
    return expect_at_type(draft, insert_in_zone(draft, chunk, ZONE_ANYWHERE));
}

static bool wreck_header(struct draft *draft, struct chunk *chunk)
{
    struct buf *file = write_png_draft(draft);
    buf_set_be(file, chunk->offset, 4, roll_between(draft->dice, (uint32_t)file->size, UINT32_MAX));
    for (unsigned i = 0; i < 4; i++)
        file->data[chunk->offset + AT_PNG_TYPE + i] =
            (uint8_t)(0x80 | any_but_a_letter(draft->dice));
    return !is_of_type(chunk, "IHDR") &&
           break_off(draft, chunk->offset, chunk->offset + AT_PNG_TYPE);
}

static bool spoil_crc(struct draft *draft, struct chunk *chunk)
{
    struct buf *file = write_png_draft(draft);
    const uint32_t bit = roll(draft->dice, 32);
    file->data[crc_offset(chunk) + bit / 8] ^= (uint8_t)(1U << bit % 8);
    return expect_fault(draft, file, crc_offset(chunk));
}

/* The CRC shows what the type was, so the chunk is not taken for one of another kind. */
static void damage_type(struct draft *draft, struct chunk *chunk)
{
    struct buf *file = write_png_draft(draft);
    uint8_t *type = file->data + chunk->offset + AT_PNG_TYPE;
    const uint32_t index = roll(draft->dice, 4);
    while (is_known_png_type((const char *)type))
        type[index] =
            (uint8_t)(chance(draft->dice, 2) ? type[index] ^ 0x20 : roll(draft->dice, 256));
}

static bool damage_spare_type(struct draft *draft, struct chunk *chunk)
{
    damage_type(draft, chunk);
    return expect_fault(draft, draft->bytes, crc_offset(chunk));
}

static bool damage_needed_type(struct draft *draft, struct chunk *chunk)
{
    damage_type(draft, chunk);
    return break_off(draft, chunk->offset, crc_offset(chunk));
}

static struct chunk *add_unknown(struct draft *draft, const char *model)
{
    return insert_in_zone(draft, unknown_png_chunk(draft, model), ZONE_ANYWHERE);
}

static bool add_reserved_type(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    struct chunk *chunk = add_unknown(draft, chance(draft->dice, 2) ? "aaa" : "aAa");
    expect_fault(draft, chunk->marks, AT_PNG_TYPE + 2)->at += 5;
    return true;
}

static bool add_public_critical(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    return expect_at_type(draft, add_unknown(draft, "AAA"));
}

static bool add_private_critical(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    return expect_at_type(draft, add_unknown(draft, "AaA"));
}

static bool add_public_ancillary(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    return expect_at_type(draft, add_unknown(draft, "aAA"));
}

static bool add_either(struct draft *draft, const char *one, const char *other)
{
    const char *type = chance(draft->dice, 2) ? one : other;
    return expect_at_type(
        draft, insert_in_zone(draft, outline_chunk(type, opaque_content(draft)), ZONE_ANYWHERE));
}

static bool add_draft_chunk(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    return add_either(draft, "mDCv", "cLLi");
}

static bool add_vendor_chunk(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    return add_either(draft, "iDOT", "caBX");
}

static bool add_cgbi(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    struct chunk *chunk = outline_chunk("CgBI", noise_buf(draft->pool, 4, draft->bulk));
    return expect_at_type(draft, outline_insert(&draft->chunks, 0, chunk));
}

static const struct fault rows[] = {
    AN_ERROR("png/signature", spoil_signature, NULL),
    AN_ERROR("file/png-leading-bytes", put_bytes_first, NULL),
    AN_ERROR("png/signature", cut_signature, NULL),
    AN_ERROR("png/truncated", cut_in_chunk, NULL),
    AN_ERROR("png/truncated", cut_in_chunk, "IDAT IDAT IEND"),
    AN_ERROR("png/truncated", cut_in_chunk, "fdAT fdAT fcTL", .features = "animated"),
    AN_ERROR("png/truncated", fill_with_zeros, NULL),
    AN_ERROR("png/iend-missing", cut_before_chunk, NULL),
    AN_ERROR("png/iend-missing", cut_before_chunk, "fdAT fcTL IEND", .features = "animated"),
    AN_ERROR("png/data-after-iend", add_trailer, NULL),
    AN_ERROR("png/chunk-length", make_length_huge, NULL),
    AN_ERROR("png/chunk-length", shift_length, NULL),
    AN_ERROR("png/chunk-type", add_chunk_of_no_letters, NULL),
    AN_ERROR("png/chunk-type", wreck_header, NULL),
    AN_ERROR("png/crc", spoil_crc, NULL),
    AN_ERROR("png/crc", damage_spare_type, "tEXt tIME pHYs gAMA sBIT fRAc"),
    AN_ERROR("png/crc", damage_needed_type, "IHDR PLTE IDAT IEND"),
    AN_ERROR("png/crc", damage_needed_type, "acTL fcTL fdAT", .features = "animated"),
    AN_ERROR("png/reserved-bit", add_reserved_type, NULL),
    AN_ERROR("png/unknown-critical-chunk", add_public_critical, NULL, .cost = LOSES_ALL,
             .refuse = PNG_MUST_REFUSE),
    A_WARNING("png/private-critical-chunk", add_private_critical, NULL, .cost = LOSES_ALL,
              .refuse = PNG_MUST_REFUSE),
    A_WARNING("png/unknown-public-chunk", add_public_ancillary, NULL),
    A_WARNING("png/draft-chunk", add_draft_chunk, NULL),
    A_WARNING("png/vendor-chunk", add_vendor_chunk, NULL),
    AN_ERROR("png/apple-cgbi", add_cgbi, NULL, .cost = LOSES_ALL, .refuse = PNG_MUST_REFUSE),
};

FAULT_TABLE(png_framing_faults, rows);
