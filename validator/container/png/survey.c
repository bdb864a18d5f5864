/* Following the chunk lengths through a file (PNG 5.3), and noting why that stops. */
#include "container/png/survey.h"

#define IEND_AND_CRC "IEND\xae\x42\x60\x82"
#define TWELVE_ZEROS "\0\0\0\0\0\0\0\0\0\0\0\0"

enum chunk_kind kind_of_chunk(const struct png_chunk *chunk)
{
    enum chunk_kind kind = 0;
    while (kind < CHUNK_UNKNOWN && !chunk_is(chunk, png_chunk_types[kind].name))
        kind++;
    return kind;
}

static bool differ_in_one_byte(const uint8_t type[4], const char *name)
{
    unsigned differences = 0;
    for (size_t i = 0; i < 4; i++)
        differences += type[i] != (uint8_t)name[i];
    return differences == 1;
}

enum chunk_kind kind_before_damage(struct session *session, const struct png_chunk *chunk)
{
    for (enum chunk_kind kind = 0; kind < CHUNK_UNKNOWN; kind++) {
        if (!differ_in_one_byte(chunk->type, png_chunk_types[kind].name))
            continue;
        struct png_chunk mended = *chunk;
        memcpy(mended.type, png_chunk_types[kind].name, sizeof mended.type);
        if (chunk_crc_matches(session, &mended))
            return kind;
    }
    return CHUNK_UNKNOWN;
}

static bool file_ends_with(struct session *session, struct bytes tail)
{
    const uint64_t size = session->input.size;
    const uint8_t *bytes =
        size >= tail.size ? input_view(session, size - tail.size, tail.size) : NULL;
    return bytes && memcmp(bytes, tail.data, tail.size) == 0;
}

/* A header whose type is not four letters still counts, if its CRC fits or a chunk follows it. */
static bool is_chunk(struct session *session, const struct png_chunk *chunk)
{
    if (type_is_letters(chunk->type))
        return true;
    struct png_chunk next;
    const uint64_t size = session->input.size;
    if (chunk_end(chunk) > size)
        return false;
    return (read_png_chunk(session, chunk_end(chunk), size, &next) && type_is_letters(next.type)) ||
           chunk_crc_matches(session, chunk) || kind_before_damage(session, chunk) != CHUNK_UNKNOWN;
}

/*
 * A length that passes the end of the file means that the file is cut off, unless the file ends
 * with IEND. Then the length itself is wrong.
 */
static bool length_is_credible(struct session *session, const struct png_chunk *chunk)
{
    if (chunk->length > PNG_INTEGER_MAX)
        return false;
    return chunk_end(chunk) <= session->input.size ||
           !file_ends_with(session, (struct bytes)LITERAL(IEND_AND_CRC));
}

/*
 * Whether this is a critical or animation chunk with a damaged type. The walk stops at one, since
 * every later finding would only say that the chunk is missing.
 */
static bool hides_needed_chunk(struct session *session, const struct png_chunk *chunk)
{
    if (chunk_end(chunk) > session->input.size)
        return false;
    const enum chunk_kind kind = kind_before_damage(session, chunk);
    return kind == CHUNK_IHDR || kind == CHUNK_PLTE || kind == CHUNK_IDAT || kind == CHUNK_IEND ||
           kind == CHUNK_acTL || kind == CHUNK_fcTL || kind == CHUNK_fdAT;
}

static void record(struct png_survey *survey, const struct png_chunk *chunk, enum chunk_kind kind)
{
    if (!survey->first[kind].offset)
        survey->first[kind] = *chunk;
    if (kind == CHUNK_IDAT)
        survey->idat_end = chunk_end(chunk);
    survey->fctl_count += kind == CHUNK_fcTL;
    survey->last = *chunk;
    survey->end = chunk_end(chunk);
}

/*
 * For when no chunk follows the last one. If that one's CRC is wrong too, its length probably led
 * to the wrong place, so it is taken out of the survey.
 */
static bool drop_last_if_damaged(struct session *session, struct png_survey *survey)
{
    if (!survey->last.offset || chunk_crc_matches(session, &survey->last))
        return false;
    const enum chunk_kind kind = kind_of_chunk(&survey->last);
    if (survey->first[kind].offset == survey->last.offset)
        survey->first[kind].offset = 0;
    survey->fctl_count -= kind == CHUNK_fcTL;
    survey->end = survey->last.offset;
    return true;
}

static enum ending blame_lost_framing(struct session *session, struct png_survey *survey)
{
    const bool dropped = drop_last_if_damaged(session, survey);
    if (file_ends_with(session, (struct bytes)LITERAL(TWELVE_ZEROS)))
        return ENDING_ZEROS;
    return dropped ? ENDING_BAD_LENGTH : ENDING_NO_CHUNK;
}

static enum ending follow_chunks(struct session *session, struct png_survey *survey)
{
    const uint64_t size = session->input.size;
    struct png_chunk chunk;
    while (read_png_chunk(session, survey->end, size, &chunk)) {
        if (!is_chunk(session, &chunk))
            return blame_lost_framing(session, survey);
        if (!length_is_credible(session, &chunk)) {
            drop_last_if_damaged(session, survey);
            return ENDING_BAD_LENGTH;
        }
        const enum chunk_kind kind = kind_of_chunk(&chunk);
        if (kind == CHUNK_UNKNOWN && hides_needed_chunk(session, &chunk))
            return ENDING_BAD_TYPE;
        record(survey, &chunk, kind);
        if (survey->end > size) {
            survey->end = size;
            return ENDING_CUT;
        }
        if (chunk_is(&chunk, "IEND"))
            return ENDING_IEND;
    }
    if (survey->end == size)
        return ENDING_NO_IEND;
    return file_ends_with(session, (struct bytes)LITERAL(IEND_AND_CRC))
               ? blame_lost_framing(session, survey)
               : ENDING_CUT;
}

void survey_png_chunks(struct session *session, uint64_t start, struct png_survey *survey)
{
    *survey = (struct png_survey){.start = start, .end = start};
    survey->ending = follow_chunks(session, survey);
}
