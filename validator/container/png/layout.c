/* Following the chunk lengths through a file (PNG 5.3), and telling why that stops. */
#include <inttypes.h>

#include "container/png/chunks.h"
#include "container/sniff.h"

#define IEND_AND_CRC "IEND\xae\x42\x60\x82"
#define TWELVE_ZEROS "\0\0\0\0\0\0\0\0\0\0\0\0"

static bool file_ends_with(struct session *session, struct bytes tail)
{
    const uint64_t size = session->input.size;
    const uint8_t *bytes =
        size >= tail.size ? input_view(session, size - tail.size, tail.size) : NULL;
    return bytes && memcmp(bytes, tail.data, tail.size) == 0;
}

/* A type that is not letters may still head a chunk, if the CRC or the next header bears it out. */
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

/* Whether a chunk with this header can be taken as it stands, though the file may end inside it. */
static bool length_is_credible(struct session *session, const struct png_chunk *chunk)
{
    if (chunk->length > PNG_INTEGER_MAX)
        return false;
    return chunk_end(chunk) <= session->input.size ||
           !file_ends_with(session, (struct bytes)LITERAL(IEND_AND_CRC));
}

/* Going on without a critical or animation chunk would only echo the damage to its type. */
static bool hides_needed_chunk(struct session *session, const struct png_chunk *chunk)
{
    if (chunk_end(chunk) > session->input.size)
        return false;
    const enum chunk_kind kind = kind_before_damage(session, chunk);
    return kind == CHUNK_IHDR || kind == CHUNK_PLTE || kind == CHUNK_IDAT || kind == CHUNK_IEND ||
           kind == CHUNK_acTL || kind == CHUNK_fcTL || kind == CHUNK_fdAT;
}

static void record(struct png_layout *layout, const struct png_chunk *chunk, enum chunk_kind kind)
{
    if (!layout->first[kind].offset)
        layout->first[kind] = *chunk;
    if (kind == CHUNK_IDAT)
        layout->idat_end = chunk_end(chunk);
    layout->fctl_count += kind == CHUNK_fcTL;
    layout->last = *chunk;
    layout->end = chunk_end(chunk);
}

/* No credible chunk follows the last one. If that one's CRC is wrong too, the fault lies in it. */
static bool drop_last_if_damaged(struct session *session, struct png_layout *layout)
{
    if (!layout->last.offset || chunk_crc_matches(session, &layout->last))
        return false;
    const enum chunk_kind kind = kind_of_chunk(&layout->last);
    if (layout->first[kind].offset == layout->last.offset)
        layout->first[kind].offset = 0;
    layout->fctl_count -= kind == CHUNK_fcTL;
    layout->end = layout->last.offset;
    return true;
}

static enum ending blame_lost_framing(struct session *session, struct png_layout *layout)
{
    const bool dropped = drop_last_if_damaged(session, layout);
    if (file_ends_with(session, (struct bytes)LITERAL(TWELVE_ZEROS)))
        return ENDING_ZEROS;
    return dropped ? ENDING_BAD_LENGTH : ENDING_NO_CHUNK;
}

static enum ending follow_chunks(struct session *session, struct png_layout *layout)
{
    const uint64_t size = session->input.size;
    struct png_chunk chunk;
    while (read_png_chunk(session, layout->end, size, &chunk)) {
        if (!is_chunk(session, &chunk))
            return blame_lost_framing(session, layout);
        if (!length_is_credible(session, &chunk)) {
            drop_last_if_damaged(session, layout);
            return ENDING_BAD_LENGTH;
        }
        const enum chunk_kind kind = kind_of_chunk(&chunk);
        if (kind == CHUNK_UNKNOWN && hides_needed_chunk(session, &chunk))
            return ENDING_BAD_TYPE;
        record(layout, &chunk, kind);
        if (layout->end > size) {
            layout->end = size;
            return ENDING_CUT;
        }
        if (chunk_is(&chunk, "IEND"))
            return ENDING_IEND;
    }
    if (layout->end == size)
        return ENDING_NO_IEND;
    return file_ends_with(session, (struct bytes)LITERAL(IEND_AND_CRC))
               ? blame_lost_framing(session, layout)
               : ENDING_CUT;
}

void survey_png_chunks(struct session *session, uint64_t start, struct png_layout *layout)
{
    *layout = (struct png_layout){.start = start, .end = start};
    layout->ending = follow_chunks(session, layout);
}

static const char *describe_trailer(struct bytes trailer)
{
    const char *format = other_binary_format(trailer);
    if (format)
        return format;
    if (HAS_AT(trailer, 0, PNG_SIGNATURE))
        return "another PNG";
    if (looks_like_text(trailer) && looks_like_utf8(trailer))
        return "text or white space";
    if (trailer.size >= CHUNK_HEADER_SIZE && trailer.data[0] == 0 &&
        type_is_letters(trailer.data + 4))
        return "another chunk";
    for (size_t i = 0; i < trailer.size; i++)
        if (trailer.data[i])
            return "unknown data";
    return "zero padding";
}

/* PNG 15.3.1. */
static void report_trailer(struct session *session, uint64_t offset)
{
    const uint64_t count = session->input.size - offset;
    struct bytes trailer = {.size = count < INPUT_VIEW_MAX ? (size_t)count : INPUT_VIEW_MAX};
    trailer.data = input_view(session, offset, trailer.size);
    if (trailer.data)
        add_finding(session, RULE_PNG_DATA_AFTER_IEND, at_byte(offset),
                    "the file goes on for %" PRIu64 " byte%s after IEND, starting with %s", count,
                    plural(count), describe_trailer(trailer));
}

static void report_cut(struct session *session, const struct png_layout *layout)
{
    const uint64_t size = session->input.size, whole_size = chunk_end(&layout->last);
    if (!layout->last.offset || whole_size <= size) {
        add_finding(session, RULE_PNG_TRUNCATED, at_byte(layout->end),
                    "the file is cut off within a chunk's header");
        return;
    }
    set_chunk_context(session, layout->last.type);
    add_finding(session, RULE_PNG_TRUNCATED, at_byte(layout->last.offset),
                "the file is cut off %" PRIu64 " byte%s before the end of this chunk",
                whole_size - size, plural(whole_size - size));
}

static void report_bad_length(struct session *session, uint64_t offset)
{
    struct png_chunk chunk;
    if (!read_png_chunk(session, offset, session->input.size, &chunk))
        return;
    const char *fault = "no chunk follows there and the CRC is wrong";
    if (chunk.length > PNG_INTEGER_MAX)
        fault = "the most allowed is 2147483647";
    else if (chunk_end(&chunk) > session->input.size)
        fault = "that reaches past the end of the file, where IEND is intact";
    set_chunk_context(session, chunk.type);
    add_finding(session, RULE_PNG_CHUNK_LENGTH, at_byte(offset),
                "the length is %" PRIu32 ", but %s; the rest of the file cannot be read",
                chunk.length, fault);
}

static void report_bad_type(struct session *session, uint64_t offset)
{
    struct png_chunk chunk;
    if (!read_png_chunk(session, offset, session->input.size, &chunk) ||
        chunk_end(&chunk) > session->input.size)
        return;
    set_chunk_context(session, chunk.type);
    add_finding(session, RULE_PNG_CRC, at_byte(chunk_end(&chunk) - CHUNK_CRC_SIZE),
                "the type is damaged: it is '%s', but the CRC fits %s; the rest of the file is not "
                "read",
                session->context.chunk, png_chunk_types[kind_before_damage(session, &chunk)].name);
}

void check_png_ending(struct session *session, const struct png_layout *layout)
{
    switch (layout->ending) {
    case ENDING_IEND:
        if (layout->end < session->input.size)
            report_trailer(session, layout->end);
        break;
    case ENDING_NO_IEND:
        add_finding(session, RULE_PNG_IEND_MISSING, at_byte(layout->end),
                    "the file ends without IEND; it may be cut off");
        break;
    case ENDING_CUT:
        report_cut(session, layout);
        break;
    case ENDING_ZEROS:
        add_finding(session, RULE_PNG_TRUNCATED, at_byte(layout->end),
                    "the chunks break off here, and the file ends in zero bytes: it was given its "
                    "full size but not all of its content");
        break;
    case ENDING_BAD_LENGTH:
        report_bad_length(session, layout->end);
        break;
    case ENDING_BAD_TYPE:
        report_bad_type(session, layout->end);
        break;
    case ENDING_NO_CHUNK:
        add_finding(session, RULE_PNG_CHUNK_TYPE, at_byte(layout->end + 4),
                    "a chunk should start here, but its type is not four letters; the rest of the "
                    "file cannot be read");
        break;
    }
}
