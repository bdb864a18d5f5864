/* Mistakes that PNG encoders are known to make. The bytes are as they wrote them. */
#include <inttypes.h>

#include "constants.h"
#include "core/report.h"
#include "diagnosis/suspicions.h"
#include "framing/png.h"
#include "framing/signatures.h"

/* What decides how many bytes the image data inflates to. */
struct shape {
    uint64_t width, height;
    unsigned bits_per_pixel;
    bool interlaced;
};

static bool read_shape(struct session *session, struct shape *shape)
{
    enum {
        IHDR_CHUNK_SIZE = CHUNK_HEADER_SIZE + 13
    };
    static const unsigned samples[8] = {1, 0, 3, 1, 2, 0, 4, 0}; /* by colour type (PNG 6.1) */
    const struct bytes ihdr = input_head(session, PNG_SIGNATURE_SIZE, IHDR_CHUNK_SIZE);
    if (ihdr.size < IHDR_CHUNK_SIZE || !HAS_AT(ihdr, 4, "IHDR"))
        return false;
    const uint8_t *fields = ihdr.data + CHUNK_HEADER_SIZE;
    *shape = (struct shape){big_endian_32(fields), big_endian_32(fields + 4),
                            fields[8] * samples[fields[9] % 8], fields[12] == 1};
    return true;
}

static uint64_t steps(uint64_t size, unsigned first, unsigned step)
{
    return size > first ? (size - first + step - 1) / step : 0;
}

/* PNG 7.2 and 8.1. */
static uint64_t scanlines_size(struct shape shape, unsigned filter_bytes)
{
    uint64_t size = 0;
    for (unsigned i = 0; i < (shape.interlaced ? ADAM7_PASSES : 1); i++) {
        const struct adam7_pass pass =
            shape.interlaced ? adam7_passes[i] : (struct adam7_pass){0, 0, 1, 1};
        const uint64_t columns = steps(shape.width, pass.first_column, pass.column_step);
        const uint64_t row_size = (columns * shape.bits_per_pixel + 7) / 8 + filter_bytes;
        const uint64_t rows = columns ? steps(shape.height, pass.first_row, pass.row_step) : 0;
        size = saturating_add(size, saturating_multiply(rows, row_size));
    }
    return size;
}

static struct suspicion wrong_header(const char *what, uint64_t value, const char *unit)
{
    return suspect(
        "wrong-header",
        "correct the encoder, so that IHDR describes the data; the data itself seems to "
        "be whole, so keep the file",
        "IHDR is probably wrong: the image data has just the size that it would have %s %" PRIu64
        " %s",
        what, value, unit);
}

static struct suspicion match_size(struct session *session, struct shape shape, uint64_t inflated)
{
    static const unsigned pixel_sizes[] = {8, 16, 24, 32, 48, 64};
    const uint64_t row_size = (shape.width * shape.bits_per_pixel + 7) / 8 + 1;
    if (!shape.interlaced && !times_found(session, RULE_PNG_FILTER_TYPE) && inflated >= row_size &&
        inflated % row_size == 0 && inflated != scanlines_size(shape, 0))
        return wrong_header("with", inflated / row_size, "rows");
    if (inflated == scanlines_size(shape, 0))
        return suspect("missing-filter-bytes",
                       "correct the encoder: each row needs one byte before it, which is 0 for no "
                       "filter; the samples are all there, so keep the file",
                       "the image data is one byte short for each row: the encoder probably left "
                       "out the filter type that starts a row");
    for (size_t i = 0; i < sizeof pixel_sizes / sizeof *pixel_sizes; i++) {
        struct shape other = shape;
        other.bits_per_pixel = pixel_sizes[i];
        if (inflated == scanlines_size(other, 1))
            return wrong_header("with", pixel_sizes[i], "bits a pixel");
    }
    shape.interlaced = !shape.interlaced;
    if (inflated == scanlines_size(shape, 1))
        return wrong_header("in", shape.interlaced ? ADAM7_PASSES : 1,
                            shape.interlaced ? "passes" : "pass");
    return NO_SUSPICION;
}

/* A whole zlib stream that holds too much or too little. Its size tells what the encoder meant. */
static struct suspicion suspect_wrong_size(struct session *session)
{
    struct shape shape;
    if (!(times_found(session, RULE_PNG_PASS_TRUNCATED) ||
          times_found(session, RULE_PNG_SURPLUS_DATA)) ||
        session->images.any_unverified || times_found(session, RULE_PNG_UNUSED_COMPRESSED_BYTES) ||
        session->report->frame_count > 0 || session->usage.refused[LIMIT_INFLATED] ||
        !read_shape(session, &shape) || shape.width != (uint64_t)session->report->width)
        return NO_SUSPICION;
    return EXPLAINING(match_size(session, shape, session->usage.charged[LIMIT_INFLATED]),
                      RULE_PNG_PASS_TRUNCATED, RULE_PNG_SURPLUS_DATA, RULE_PNG_FILTER_TYPE,
                      RULE_PNG_PALETTE_INDEX);
}

/* An encoder that cannot seek leaves the frame count as it first wrote it. */
static struct suspicion suspect_unfinished_actl(struct session *session)
{
    if (!times_found(session, RULE_PNG_INTEGER_RANGE) &&
        !times_found(session, RULE_APNG_FRAME_COUNT))
        return NO_SUSPICION;
    struct png_list chunks = {PNG_SIGNATURE_SIZE, session->input.size};
    struct png_chunk chunk;
    while (next_png_chunk(session, &chunks, &chunk)) {
        if (!chunk_is(&chunk, "acTL"))
            continue;
        struct cursor in = {session, chunk_data(&chunk), chunks.end};
        const uint32_t frames = read_big_endian(&in, NULL, 4).value;
        if (frames != 0 && frames != UINT32_MAX)
            break;
        const struct suspicion found =
            suspect("unfinished-header",
                    "let the encoder write to a file, not a pipe; or run 'pixvet fix', which "
                    "fills in the count",
                    "the number of frames was never filled in: the encoder, such as FFmpeg, "
                    "probably wrote to a pipe and could not go back");
        return explaining_symptoms(placed(found, chunk_data(&chunk), 4), chunk_data(&chunk));
    }
    return NO_SUSPICION;
}

static struct suspicion suspect_short_stream(struct session *session)
{
    const struct pixvet_finding *finding = first_finding(session, RULE_DEFLATE_TRUNCATED);
    if (!finding || !session->images.any_lost)
        return NO_SUSPICION;
    return EXPLAINING(suspect("short-stream",
                              "write the file again, and let the encoder flush its compressor; "
                              "'pixvet decode --salvage' writes the rows that are there",
                              "the compressed data stops early, though its chunks are whole: the "
                              "encoder probably did not finish it, or the file was cut and closed"),
                      RULE_DEFLATE_TRUNCATED);
}

struct suspicion suspect_png_habit(struct session *session)
{
    if (times_found(session, RULE_PNG_CRC) || session->input.size < PNG_SIGNATURE_SIZE)
        return NO_SUSPICION;
    struct suspicion found = suspect_wrong_size(session);
    if (!found.kind)
        found = suspect_short_stream(session);
    if (!found.kind)
        found = suspect_unfinished_actl(session);
    return found;
}

struct suspicion suspect_utf8_text(struct session *session)
{
    if (!times_found(session, RULE_PNG_TEXT_UTF8))
        return NO_SUSPICION;
    return EXPLAINING(suspect("utf8-text",
                              "store the text in iTXt, which is for UTF-8; 'pixvet fix' moves it "
                              "there, and keeps every character",
                              "the encoder probably wrote UTF-8 into a text that readers take as "
                              "Latin-1, so they show wrong characters"),
                      RULE_PNG_TEXT_UTF8);
}
