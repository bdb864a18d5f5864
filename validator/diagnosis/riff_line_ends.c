/*
 * Conversions of a WebP's line ends that no finding stands in for. Coded data is close to random,
 * so a byte or a pair that is missing from all of a long file has been replaced.
 */
#include "core/catalogue.h"
#include "core/report.h"
#include "diagnosis/pixels.h"
#include "diagnosis/suspicions.h"
#include "framing/riff.h"

enum {
    /* With so many of the other byte, chance would spare one of CR and LF once in 2^24 times. */
    CONVINCING_COUNT = 24,
    /* Coded data that is far from random lacks many values, so that a lack of one says nothing. */
    CONVINCING_VALUES = 250,
};

struct line_ends {
    uint64_t returns, feeds, crlfs, crcrlfs;
    unsigned values; /* how many different bytes occur */
};

static struct line_ends count_line_ends(struct session *session)
{
    struct line_ends count = {0};
    bool seen[256] = {false};
    uint32_t recent = 0;
    struct bytes block;
    for (uint64_t offset = 0; (block = input_head(session, offset, INPUT_VIEW_MAX)).data;
         offset += block.size) {
        for (size_t i = 0; i < block.size; i++) {
            recent = recent << 8 | block.data[i];
            count.returns += block.data[i] == '\r';
            count.feeds += block.data[i] == '\n';
            count.crlfs += (recent & 0xffff) == 0x0d0a;
            count.crcrlfs += (recent & 0xffffff) == 0x0d0d0a;
            count.values += !seen[block.data[i]];
            seen[block.data[i]] = true;
        }
    }
    return count;
}

static const char *name_conversion(struct session *session)
{
    const struct line_ends count = count_line_ends(session);
    struct cursor in = {session, FOURCC_SIZE, FORM_TYPE_OFFSET};
    const uint64_t declared = (uint64_t)read_little_endian(&in, NULL, 4).value + CHUNK_HEADER_SIZE;
    const uint64_t size = session->input.size;
    const bool is_moved = times_found(session, RULE_RIFF_FORM_TYPE);
    if (count.feeds > 0 && count.crcrlfs == count.feeds &&
        (is_moved || size == declared + 2 * count.feeds))
        return "every LF has become CR CR LF";
    if (count.feeds > 0 && count.crlfs == count.feeds && size == declared + count.feeds)
        return "every LF has become CR LF";
    if (count.crlfs > 0 && count.crcrlfs == count.crlfs && size == declared + count.crlfs)
        return "every CR LF has become CR CR LF";
    if (count.values < CONVINCING_VALUES)
        return NULL;
    if (count.returns == 0 && count.feeds >= CONVINCING_COUNT)
        return "every CR has become LF";
    return count.feeds == 0 && count.returns >= CONVINCING_COUNT ? "every LF has become CR" : NULL;
}

struct suspicion suspect_riff_line_ends(struct session *session)
{
    const bool is_damaged = has_error(session) || has_odd_stream_end(session);
    const char *conversion =
        is_damaged && session->input.size >= RIFF_HEADER_SIZE ? name_conversion(session) : NULL;
    if (!conversion)
        return NO_SUSPICION;
    return altering_pixels(
        explaining_all(suspect("line-endings", catalogue_rules[RULE_RIFF_LINE_ENDINGS].remedy,
                               "line endings were probably converted: %s", conversion)));
}
