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
    for (size_t i = 0; i < draft->image_count; i++) {
        if (missing[i] > ADLER32_SIZE)
            lose_image(draft, &draft->images[i]);
        else if (missing[i] && end < draft->bytes->size) /* Its Adler-32 is there, but damaged. */
            draft->file->trust = RANDOM_UNSAID;
    }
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

/* Most often near either end of the chunk. */
static bool cut_in_chunk(struct draft *draft, struct chunk *chunk)
{
    struct dice *dice = draft->dice;
    const uint32_t size = (uint32_t)chunk->data->size + IEND_SIZE, near = least_of(size - 1, 13);
    uint32_t kept = 1 + roll(dice, chance(dice, 3) ? size - 1 : near);
    if (chance(dice, 2))
        kept = size - kept;
    if (kept < CHUNK_HEADER)
        mention(draft, "header");
    else
        mention_number(draft, size - kept);
    struct buf *file = write_png_draft(draft);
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
    const size_t size = write_png_draft(draft)->size;
    mention(draft, add_trailing_bytes(draft, draft->bytes));
    mention_number(draft, draft->bytes->size - size);
    return true;
}

static bool make_length_huge(struct draft *draft, struct chunk *chunk)
{
    struct buf *file = write_png_draft(draft);
    const uint32_t fitting = (uint32_t)(file->size - chunk->offset - IEND_SIZE);
    const bool is_in_range = chance(draft->dice, 2);
    buf_set_be(file, chunk->offset, 4,
               is_in_range ? roll_between(draft->dice, fitting + 1, PNG_INTEGER_MOST)
                           : roll_between(draft->dice, PNG_INTEGER_MOST + 1, UINT32_MAX));
    mention(draft, is_in_range ? "IEND" : "2147483647");
    draft->is_salvageable = chunk == outline_first(&draft->chunks, "IDAT") &&
                            chunk == outline_last(&draft->chunks, "IDAT");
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
    mention(draft, "CRC");
    return next < file->size && !is_of_type(chunk, "IEND") &&
           break_off(draft, chunk->offset, chunk->offset);
}

static struct chunk *add_unknown(struct draft *draft, const char *model)
{
    return insert_in_zone(draft, unknown_png_chunk(draft, model), ZONE_ANYWHERE);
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

static void flip_crc_bit(struct draft *draft, const struct chunk *chunk)
{
    struct buf *file = write_png_draft(draft);
    const uint32_t bit = roll(draft->dice, 32);
    file->data[crc_offset(chunk) + bit / 8] ^= (uint8_t)(1U << bit % 8);
    expect_error_at(file, (int64_t)crc_offset(chunk), "png/crc");
}

/* Image data has Adler-32 to vouch for it. The chunks that say what it means have nothing. */
static bool spoil_crc(struct draft *draft, struct chunk *chunk)
{
    static const char *const vital[] = {"IHDR", "PLTE", "tRNS", "acTL", "fcTL"};
    flip_crc_bit(draft, chunk);
    if (!holds_png_pixels(chunk) && !is_of_type(chunk, "IEND"))
        draft->file->trust = RANDOM_UNSAID; /* It might once have been tRNS. */
    for (size_t i = 0; i < COUNT_OF(vital); i++)
        if (is_of_type(chunk, vital[i]))
            draft->file->trust = RANDOM_SUSPECT;
    return true;
}

/* Adler-32 is wrong, or missing from the stream, or cut off with the file. */
static bool spoil_both_checksums(struct draft *draft, struct chunk *chunk)
{
    struct image *image = chunk->image;
    const uint32_t way = roll(draft->dice, 3);
    struct buf *stream =
        png_image_stream(draft, image, SCANLINES_SOUND, way ? ZLIB_SOUND : ZLIB_FAULT_ADLER32);
    if (way == 1) {
        buf_truncate(stream, stream->size - ADLER32_SIZE);
        expect_error(stream, "zlib/adler32-missing");
    }
    replace_image_data(draft, image, stream);
    const struct chunk *first = outline_first(&draft->chunks, "IDAT"),
                       *last = outline_last(&draft->chunks, "IDAT");
    flip_crc_bit(draft, first);
    draft->file->trust = RANDOM_SUSPECT;
    if (way < 2)
        return true;
    buf_truncate(draft->bytes, crc_offset(last) - 1);
    return first != last && last->data->size &&
           expect_error_at(draft->bytes, (int64_t)last->offset, "png/truncated");
}

/* A sound chunk follows, which shows that this one is a chunk all the same. */
static bool spoil_type_and_crc(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    struct chunk *chunk = add_unknown(draft, "aaA");
    chunk->type[3] = '0';
    expect_error_at(chunk->marks, AT_PNG_TYPE, "png/chunk-type");
    flip_crc_bit(draft, chunk);
    draft->file->trust = RANDOM_UNSAID;
    return true;
}

/* The file is cut off after the image, whose Adler-32 vouches for it. */
static bool spoil_crc_and_cut(struct draft *draft, struct chunk *chunk)
{
    flip_crc_bit(draft, chunk);
    const struct chunk *last = outline_last(&draft->chunks, "IDAT");
    buf_truncate(draft->bytes, crc_offset(last) + PNG_CRC_SIZE);
    return expect_error(draft->bytes, "png/iend-missing");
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
    draft->file->trust = RANDOM_UNSAID;
    return expect_fault(draft, draft->bytes, crc_offset(chunk));
}

static bool damage_needed_type(struct draft *draft, struct chunk *chunk)
{
    damage_type(draft, chunk);
    return break_off(draft, chunk->offset, crc_offset(chunk));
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
    AN_ERROR("file/png-empty", replace_whole_file, NULL, .cost = LOSES_ALL),
    AN_ERROR("file/png-unrecognized", replace_whole_file, NULL, .cost = LOSES_ALL,
             .field = {.size = 1}),
    AN_ERROR("png/signature", spoil_signature, NULL),
    AN_ERROR("file/png-leading-bytes", put_bytes_first, NULL),
    AN_ERROR("png/signature", cut_signature, NULL),
    AN_ERROR("png/truncated", cut_in_chunk, NULL),
    AN_ERROR("png/truncated", cut_in_chunk, "IDAT IDAT IEND"),
    AN_ERROR("png/truncated", cut_in_chunk, "fdAT fdAT fcTL", .features = "animated"),
    AN_ERROR("png/truncated", fill_with_zeros, NULL),
    AN_ERROR("png/iend-missing", cut_before_chunk, NULL),
    AN_ERROR("png/iend-missing", cut_before_chunk, "fdAT fcTL IEND", .features = "animated"),
    AN_ERROR("png/data-after-iend", add_trailer, NULL, .shares = 2),
    AN_ERROR("png/chunk-length", make_length_huge, NULL),
    AN_ERROR("png/chunk-length", make_length_huge, "IDAT"),
    AN_ERROR("png/chunk-length", shift_length, NULL),
    AN_ERROR("png/chunk-length", shift_length, "PLTE tRNS fcTL", .features = "animated"),
    AN_ERROR("png/chunk-type", add_chunk_of_no_letters, NULL),
    AN_ERROR("png/chunk-type", wreck_header, NULL),
    AN_ERROR("png/crc", spoil_crc, NULL),
    AN_ERROR("png/crc", spoil_crc, "IDAT"),
    A_PAIR(spoil_both_checksums, "IDAT", .features = "!animated", .shares = 2),
    A_PAIR(spoil_type_and_crc, NULL),
    A_PAIR(spoil_crc_and_cut, "IDAT", .features = "!animated"),
    AN_ERROR("png/crc", damage_spare_type, "tEXt tIME pHYs gAMA sBIT fRAc"),
    AN_ERROR("png/crc", damage_needed_type, "IHDR PLTE IDAT IEND", .shares = 2),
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
