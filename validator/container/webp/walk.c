/* RFC 9649 2.4: the file header, and where the chunks that follow it really end. */
#include <inttypes.h>

#include "container/walk.h"
#include "container/webp/webp.h"
#include "core/budget.h"
#include "core/trace.h"

#define MAX_FILE_SIZE_FIELD (UINT32_MAX - 9)

/* Surveys the chunks as if the header said that they end at declared_end. */
static struct riff_list assume_end(struct webp *webp, uint64_t declared_end)
{
    const struct riff_list chunks = file_chunks(webp->session, declared_end);
    webp->file.survey = survey_file(webp->session, chunks);
    return chunks;
}

/* Surveys the chunks up to `end`. True if they fill that range exactly and hold an image. */
static bool survey_up_to(struct webp *webp, uint64_t end, struct riff_list *chunks)
{
    if (end < RIFF_HEADER_SIZE || end > webp->session->input.size)
        return false;
    *chunks = assume_end(webp, end);
    return webp->file.survey.whole && webp->file.survey.image_start;
}

static void report_wrong_size(struct session *session, struct field file_size)
{
    add_finding(session, RULE_RIFF_SIZE, file_size.at,
                "File Size is %" PRIu32 ", but the chunks that follow make it %" PRIu64,
                file_size.value, session->input.size - CHUNK_HEADER_SIZE);
}

static void report_cut_off(struct session *session, uint64_t promised)
{
    add_finding(session, RULE_RIFF_TRUNCATED, at_byte(session->input.size),
                "the file is cut off: it has %" PRIu64 " bytes, and its header needs %" PRIu64,
                session->input.size, promised);
}

/* The same for one byte before or after `end`, and no padding may be missing. */
static bool survey_one_byte_off(struct webp *webp, uint64_t end, struct riff_list *chunks)
{
    const struct survey *survey = &webp->file.survey;
    return (survey_up_to(webp, end + 1, chunks) && survey->missing_pads == 0) ||
           (survey_up_to(webp, end - 1, chunks) && survey->missing_pads == 0);
}

/* File Size and the chunk sizes say the same thing twice. If they differ, one finding says how. */
static struct riff_list settle_extent(struct webp *webp, struct field file_size)
{
    struct session *session = webp->session;
    const struct survey *survey = &webp->file.survey;
    const uint64_t size = session->input.size, end = (uint64_t)file_size.value + CHUNK_HEADER_SIZE;
    struct riff_list chunks;

    if (file_size.value > MAX_FILE_SIZE_FIELD) {
        add_finding(session, RULE_RIFF_SIZE_LIMIT, file_size.at,
                    "File Size is %" PRIu32 "; it may be at most 2^32 - 10", file_size.value);
        return assume_end(webp, size);
    }
    if (file_size.value % 2 == 1 && survey_one_byte_off(webp, end, &chunks)) {
        add_finding(session, RULE_RIFF_SIZE_ODD, file_size.at,
                    "File Size is %" PRIu32 ", which is odd; the padded chunks make it %" PRIu64,
                    file_size.value, chunks.end - CHUNK_HEADER_SIZE);
        return chunks;
    }
    if (survey_up_to(webp, end, &chunks))
        return chunks;
    if (survey_up_to(webp, size, &chunks)) {
        if (end > size && end - size <= survey->missing_pads)
            return chunks; /* the writer counted padding that it did not write */
        /* If File Size is too large, an extended file may be cut off between two chunks. A simple
         * file has only one chunk, so there the field is wrong. */
        if (end < size || file_size.value == size || !is_extended(webp)) {
            report_wrong_size(session, file_size);
            return chunks;
        }
    }
    if (end < RIFF_HEADER_SIZE) {
        report_wrong_size(session, file_size);
        return assume_end(webp, size);
    }
    if (end > size)
        report_cut_off(session, end);
    return assume_end(webp, end);
}

static void check_trailing_data(struct webp *webp, struct field file_size, uint64_t chunks_end)
{
    const uint64_t declared_end = (uint64_t)file_size.value + CHUNK_HEADER_SIZE;
    const uint64_t end = chunks_end > declared_end ? chunks_end : declared_end;
    const uint64_t size = webp->session->input.size;
    if (size > end && webp->file.survey.whole)
        add_finding(webp->session, RULE_RIFF_TRAILING_DATA, at_bytes(end, size - end),
                    "the file goes on for %" PRIu64 " byte%s after the end that File Size gives",
                    size - end, plural(size - end));
}

static struct field read_file_header(struct session *session)
{
    struct cursor in = {session, FOURCC_SIZE, RIFF_HEADER_SIZE};
    set_chunk_context(session, (const uint8_t *)"RIFF");
    trace_chunk(session, RFC9649_2_4, 0, RIFF_HEADER_SIZE);
    const struct field file_size = read_little_endian(&in, "file_size", 4);
    trace_text(session, PIXVET_TRACE_CHUNKS, at_bytes(in.offset, FOURCC_SIZE), "form_type",
               (const uint8_t *)"WEBP", FOURCC_SIZE);
    trace_end(session, PIXVET_TRACE_CHUNKS);
    set_chunk_context(session, NULL);
    return file_size;
}

/*
 * Whether the chunks of an animation break off where frames could follow. Metadata usually comes
 * last, so after it that takes room for a frame, which no other promised metadata would fill.
 */
static bool may_lack_frames(const struct webp *webp, uint64_t declared_end)
{
    const struct survey *survey = &webp->file.survey;
    const uint64_t exif = survey->first[KIND_EXIF], xmp = survey->first[KIND_XMP];
    if (!is_animated(webp) || survey->whole)
        return false;
    if (exif < survey->image_last && xmp < survey->image_last)
        return true;
    const bool awaits_metadata =
        (webp->features.exif.value && !exif) || (webp->features.xmp.value && !xmp);
    return !awaits_metadata && declared_end > survey->reach + CHUNK_HEADER_SIZE + ANMF_FIELDS_SIZE;
}

void walk_webp(struct session *session)
{
    session->report->format = PIXVET_FORMAT_WEBP;
    if (session->input.size < RIFF_HEADER_SIZE) {
        report_cut_off(session, RIFF_HEADER_SIZE);
        return;
    }
    if (!HAS_AT(input_head(session, 0, RIFF_HEADER_SIZE), FORM_TYPE_OFFSET, "WEBP")) {
        add_finding(session, RULE_RIFF_FORM_TYPE, at_byte(FORM_TYPE_OFFSET),
                    "'WEBP' is not at byte 8; bytes were added or lost before it");
        return;
    }

    struct webp webp = {.session = session, .file = {.shown = true}};
    const struct field file_size = read_file_header(session);
    const struct riff_list chunks = settle_extent(&webp, file_size);
    webp.within_total_pixels = charge(session, LIMIT_TOTAL_PIXELS, webp.file.survey.pixels);
    adopt_vp8x(&webp, chunks);
    walk_riff_chunks(&webp, &webp.file, chunks);
    session->images.may_lack_frames = may_lack_frames(&webp, chunks.declared_end);
    check_file_layout(&webp);
    check_feature_flags(&webp);
    check_trailing_data(&webp, file_size, chunks.end);
}
