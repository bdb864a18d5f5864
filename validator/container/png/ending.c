/* What follows the last chunk, or why the chunks stop before IEND (PNG 5.3, 11.2, 15.3.1). */
#include "container/png/png.h"
#include "framing/signatures.h"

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
        add_finding(session, RULE_PNG_DATA_AFTER_IEND, at_bytes(offset, count),
                    "the file goes on for %" PRIu64 " byte%s after IEND, starting with %s", count,
                    plural(count), describe_trailer(trailer));
}

static void report_cut(struct session *session, const struct png_survey *survey)
{
    const uint64_t size = session->input.size, whole_size = chunk_end(&survey->last);
    if (!survey->last.offset || whole_size <= size) {
        add_finding(session, RULE_PNG_TRUNCATED, at_byte(survey->end),
                    "the file is cut off within a chunk's header");
        return;
    }
    set_chunk_context(session, survey->last.type);
    add_finding(session, RULE_PNG_TRUNCATED, at_byte(survey->last.offset),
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
    add_finding(session, RULE_PNG_CHUNK_LENGTH, at_bytes(offset, 4),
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

void check_png_ending(struct session *session, const struct png_survey *survey)
{
    switch (survey->ending) {
    case ENDING_IEND:
        if (survey->end < session->input.size)
            report_trailer(session, survey->end);
        break;
    case ENDING_NO_IEND:
        add_finding(session, RULE_PNG_IEND_MISSING, at_byte(survey->end),
                    "the file ends without IEND; it may be cut off");
        break;
    case ENDING_CUT:
        report_cut(session, survey);
        break;
    case ENDING_ZEROS:
        add_finding(session, RULE_PNG_TRUNCATED, at_byte(survey->end),
                    "the chunks break off here, and the file ends in zero bytes: it was given its "
                    "full size but not all of its content");
        break;
    case ENDING_BAD_LENGTH:
        report_bad_length(session, survey->end);
        break;
    case ENDING_BAD_TYPE:
        report_bad_type(session, survey->end);
        break;
    case ENDING_NO_CHUNK:
        add_finding(session, RULE_PNG_CHUNK_TYPE, at_byte(survey->end + 4),
                    "a chunk should start here, but its type is not four letters; the rest of the "
                    "file cannot be read");
        break;
    }
}
