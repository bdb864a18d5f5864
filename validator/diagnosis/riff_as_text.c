/*
 * WebP has no signature that is built to show such damage, and no checksum. But coded data is close
 * to random, and each kind of damage leaves bytes that are not, and a length that it explains.
 */
#include "diagnosis/suspicions.h"
#include "framing/riff.h"
#include "framing/signatures.h"

enum {
    BYTES_PER_CHANCE_CRLF = 65536,
    /* With this many, chance is no longer a likely cause. */
    CONVINCING_GROWTH = 4,
    CONVINCING_CRLFS = 2,
    CONVINCING_MISSING_CRLFS = 16,
    CONVINCING_UPPER_BYTES = 40, /* 11 of them are the tags of a simple file */
    BYTES_PER_QUESTION_MARK = 8, /* at most; chance gives one in 256, and replacement one in 2 */
};

struct census {
    uint64_t line_feeds, crlfs;
    uint64_t first_crlf;
    uint64_t convincing_crlf, convincing_growth; /* where those counts were reached; else 0 */
    uint64_t upper_bytes;                        /* 0x40 to 0x7f */
    uint64_t first_high_byte;
    bool has_high_byte, has_zero;
    uint64_t question_marks;
    uint64_t characters;   /* if read as UTF-8 */
    bool has_replacement;  /* U+FFFD */
    unsigned continuation; /* bytes that the current character still needs */
    bool not_utf8;
    uint32_t recent; /* the last bytes, the newest lowest */
};

static void count_utf8(struct census *census, uint64_t offset, uint8_t byte)
{
    const bool continues = (byte & 0xc0) == 0x80;
    if (continues != (census->continuation > 0) || byte == 0xc0 || byte == 0xc1 || byte > 0xf4) {
        census->not_utf8 = true;
    } else if (continues) {
        census->continuation--;
        if (offset + 1 - census->characters == CONVINCING_GROWTH)
            census->convincing_growth = offset;
        census->has_replacement |= (census->recent & 0xffffff) == 0xefbfbd;
    } else {
        census->characters++;
        census->continuation = byte < 0x80 ? 0 : byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
    }
}

static void count_byte(struct census *census, uint64_t offset, uint8_t byte)
{
    census->recent = census->recent << 8 | byte;
    census->line_feeds += byte == '\n';
    if ((census->recent & 0xffff) == ('\r' << 8 | '\n')) {
        if (++census->crlfs == 1)
            census->first_crlf = offset - 1;
        if (census->crlfs == CONVINCING_CRLFS)
            census->convincing_crlf = offset - 1;
    }
    census->has_zero |= byte == 0;
    census->question_marks += byte == '?';
    census->upper_bytes += byte >> 6 == 1;
    if (byte > 0x7f && !census->has_high_byte) {
        census->has_high_byte = true;
        census->first_high_byte = offset;
    }
    count_utf8(census, offset, byte);
}

/* Whether the bytes so far rule out every kind of damage. */
static bool is_binary(const struct census *census, bool size_agrees)
{
    if (size_agrees)
        return census->has_high_byte;
    return census->not_utf8 && census->has_zero && census->crlfs > 0 &&
           census->crlfs < census->line_feeds;
}

/* False if there is nothing to look into. */
static bool take_census(struct session *session, bool size_agrees, struct census *census)
{
    const uint64_t size = session->input.size;
    for (uint64_t offset = 0; offset < size;) {
        size_t count;
        const uint8_t *bytes = input_span(session, offset, size - offset, &count);
        if (!bytes)
            return false;
        for (size_t i = 0; i < count; i++) {
            count_byte(census, offset++, bytes[i]);
            if (is_binary(census, size_agrees))
                return false;
        }
    }
    return true;
}

/* What the header says, and what there is. */
struct lengths {
    uint64_t declared, actual;
    uint64_t form_type;      /* where "WEBP" is; damage to File Size moves it, and voids declared */
    bool size_ends_in_space; /* the top byte of File Size, which is 0 below 16 MiB */
};

/* Each byte became one character, unless some were replaced. */
static bool was_recoded(const struct census *census, struct lengths length)
{
    if (!census->has_high_byte || census->not_utf8)
        return false;
    if (length.form_type != FORM_TYPE_OFFSET)
        return length.form_type > FORM_TYPE_OFFSET && census->first_high_byte < length.form_type;
    /* An editor may also have changed the line endings, and added one at the end. */
    return census->first_high_byte < length.declared &&
           (census->has_replacement ||
            (census->characters + census->line_feeds >= length.declared &&
             census->characters < length.actual &&
             census->characters <= length.declared + census->line_feeds));
}

/* A text editor had no use for zero bytes. Nearly every size field has one. */
static bool lost_zeros(const struct census *census, struct lengths length)
{
    return !census->has_zero && length.size_ends_in_space && length.actual != length.declared;
}

/* No byte has bit 7, and '?' stands for those that had. */
static bool became_ascii(const struct census *census, struct lengths length)
{
    return !census->has_high_byte &&
           census->question_marks * BYTES_PER_QUESTION_MARK >= length.actual;
}

/* The file has shrunk, and what is left is well-formed UTF-8. */
static bool lost_malformed_bytes(const struct census *census, struct lengths length)
{
    return !census->not_utf8 && census->upper_bytes >= CONVINCING_UPPER_BYTES &&
           (length.form_type == FORM_TYPE_OFFSET ? length.actual < length.declared
                                                 : length.form_type < FORM_TYPE_OFFSET);
}

/* Every LF follows a CR, and the CRs account for the growth; a few may have been there before. */
static bool gained_returns(const struct census *census, struct lengths length)
{
    if (census->crlfs == 0 || census->crlfs != census->line_feeds)
        return false;
    if (length.form_type != FORM_TYPE_OFFSET)
        return length.form_type > FORM_TYPE_OFFSET && census->first_crlf < length.form_type;
    return length.actual > length.declared && length.actual - length.declared <= census->crlfs;
}

/* No CR LF is left, and about as many bytes are missing as chance would have made such pairs. */
static bool lost_returns(const struct census *census, struct lengths length)
{
    if (length.form_type != FORM_TYPE_OFFSET)
        return length.form_type < FORM_TYPE_OFFSET && census->line_feeds > 0;
    const uint64_t expected = length.declared / BYTES_PER_CHANCE_CRLF;
    const uint64_t missing = length.declared - length.actual;
    /* CR CR LF leaves a pair behind, but is too rare to allow for. */
    return length.actual < length.declared && census->crlfs == 0 && missing <= census->line_feeds &&
           missing <= 2 + 4 * expected;
}

static bool has_long_image_chunk(struct session *session)
{
    struct riff_list chunks = file_chunks(session, session->input.size);
    struct riff_chunk chunk;
    while (next_riff_chunk(session, &chunks, &chunk))
        if ((is_bitstream(chunk.kind) || chunk.kind == KIND_ALPH || chunk.kind == KIND_ANMF) &&
            chunk.size >= CONVINCING_UPPER_BYTES)
            return true;
    return false;
}

/* Bit 7 is never set though bit 6 often is, and File Size has lost just those bits. */
static bool lost_high_bits(const struct census *census, struct lengths length)
{
    return !census->has_high_byte && census->upper_bytes >= CONVINCING_UPPER_BYTES &&
           length.declared - CHUNK_HEADER_SIZE ==
               ((length.actual - CHUNK_HEADER_SIZE) & 0x7f7f7f7f);
}

/*
 * Whether the signs from first to convincing lie in one bitstream, where they could only be chance.
 * Other chunks, and what follows the file's end, may well hold text.
 */
static bool signs_convince(struct session *session, struct lengths length, uint64_t first,
                           uint64_t convincing)
{
    struct riff_list chunks = file_chunks(session, length.declared);
    struct riff_chunk chunk;
    while (convincing && next_riff_chunk(session, &chunks, &chunk))
        if (first < chunk.end)
            return is_bitstream(chunk.kind) && convincing < chunk.end;
    return false;
}

/* A file that is cut off in XMP, before any image data, is UTF-8 without any damage. */
static bool ends_in_xmp(struct session *session, struct lengths length)
{
    struct riff_list chunks = file_chunks(session, length.declared);
    struct riff_chunk chunk;
    bool is_xmp = false;
    while (next_riff_chunk(session, &chunks, &chunk))
        is_xmp = chunk.kind == KIND_XMP && !chunk.overruns;
    return is_xmp;
}

static struct stand_in suspicion(enum rule rule, uint64_t offset, const char *message,
                                 bool needs_proof)
{
    struct stand_in made = make_stand_in(rule, PIXVET_FORMAT_WEBP, offset, "%s", message);
    made.needs_proof = needs_proof;
    return made;
}

static struct stand_in suspect_encoding(struct session *session, const struct census *census,
                                        struct lengths length)
{
    const bool moved = length.form_type != FORM_TYPE_OFFSET;
    if (was_recoded(census, length))
        return suspicion(RULE_RIFF_TEXT_ENCODING, census->first_high_byte,
                         "the file was saved as UTF-8 text, which changed every byte "
                         "above 0x7f",
                         !moved && !signs_convince(session, length, census->first_high_byte,
                                                   census->convincing_growth));
    if (lost_zeros(census, length))
        return suspicion(RULE_RIFF_TEXT_ENCODING, FOURCC_SIZE,
                         "the file was saved by an editor that turned zero bytes into spaces",
                         false);
    if (became_ascii(census, length))
        return suspicion(RULE_RIFF_TEXT_ENCODING, FOURCC_SIZE,
                         "the file was saved as ASCII, which replaced other bytes with '?'",
                         !moved);
    if (lost_malformed_bytes(census, length))
        return suspicion(
            RULE_RIFF_TEXT_ENCODING, FOURCC_SIZE,
            "the file was read as text, and the bytes that formed no character were dropped",
            !moved && (!census->convincing_growth || ends_in_xmp(session, length)));
    return (struct stand_in){0};
}

static struct stand_in weigh_signs(struct session *session, const struct census *census,
                                   struct lengths length)
{
    const bool moved = length.form_type != FORM_TYPE_OFFSET;
    const struct stand_in encoding = suspect_encoding(session, census, length);
    if (encoding.found)
        return encoding;
    if (gained_returns(census, length))
        return suspicion(RULE_RIFF_LINE_ENDINGS, census->first_crlf,
                         "line endings were converted: every LF has become CR LF",
                         !moved && (length.actual - length.declared < CONVINCING_CRLFS ||
                                    !signs_convince(session, length, census->first_crlf,
                                                    census->convincing_crlf)));
    if (lost_returns(census, length))
        return suspicion(RULE_RIFF_LINE_ENDINGS, FOURCC_SIZE,
                         "line endings were converted: every CR LF has become LF",
                         !moved &&
                             length.actual / BYTES_PER_CHANCE_CRLF < CONVINCING_MISSING_CRLFS);
    /* If File Size had no such bit to lose, the ASCII may be just that of the metadata. */
    if (lost_high_bits(census, length) &&
        (length.declared != length.actual || has_long_image_chunk(session)))
        return suspicion(RULE_RIFF_HIGH_BIT, FOURCC_SIZE, "the high bit of every byte was cleared",
                         !moved);
    return (struct stand_in){0};
}

static bool has_form_type(struct session *session, uint64_t offset)
{
    const uint8_t *bytes = offset + FOURCC_SIZE <= session->input.size
                               ? input_view(session, offset, FOURCC_SIZE)
                               : NULL;
    return bytes && memcmp(bytes, "WEBP", FOURCC_SIZE) == 0;
}

static uint64_t find_form_type(struct session *session)
{
    if (has_form_type(session, FORM_TYPE_OFFSET))
        return FORM_TYPE_OFFSET;
    uint64_t offset = FOURCC_SIZE;
    while (offset < LAST_FORM_TYPE_OFFSET && !has_form_type(session, offset))
        offset++;
    return offset;
}

static struct lengths read_lengths(struct session *session)
{
    const uint64_t form_type = find_form_type(session);
    struct cursor size_field = {session, FOURCC_SIZE, FORM_TYPE_OFFSET};
    struct cursor top_byte = {session, form_type - 1, form_type};
    return (struct lengths){
        .declared = (uint64_t)read_little_endian(&size_field, NULL, 4).value + CHUNK_HEADER_SIZE,
        .actual = session->input.size,
        .form_type = form_type,
        .size_ends_in_space = read_little_endian(&top_byte, NULL, 1).value == ' ',
    };
}

struct stand_in suspect_riff_as_text(struct session *session)
{
    const struct lengths length = read_lengths(session);
    const bool moved = length.form_type != FORM_TYPE_OFFSET;
    struct census census = {0};
    if (!take_census(session, !moved && length.actual == length.declared, &census)) {
        if (!moved)
            return (struct stand_in){0};
        census = (struct census){.has_high_byte = true, .has_zero = true, .not_utf8 = true};
    }
    return weigh_signs(session, &census, length);
}
