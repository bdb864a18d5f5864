/* RFC 9649 2.4: the file header, and where the chunks that follow it really end. */
#include <inttypes.h>

#include "container/walk.h"
#include "container/webp/damage.h"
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

/* Whether whole chunks, an image among them, reach exactly to end. */
static bool chunks_end_at(struct webp *webp, uint64_t end, struct riff_list *chunks)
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

/* An odd size that is one off the end of well padded chunks. Other odd sizes have other causes. */
static bool is_one_off(struct webp *webp, uint64_t end, struct riff_list *chunks)
{
    const struct survey *survey = &webp->file.survey;
    return (chunks_end_at(webp, end + 1, chunks) && survey->missing_pads == 0) ||
           (chunks_end_at(webp, end - 1, chunks) && survey->missing_pads == 0);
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
    if (file_size.value % 2 == 1 && is_one_off(webp, end, &chunks)) {
        add_finding(session, RULE_RIFF_SIZE_ODD, file_size.at,
                    "File Size is %" PRIu32 ", which is odd; the padded chunks make it %" PRIu64,
                    file_size.value, chunks.end - CHUNK_HEADER_SIZE);
        return chunks;
    }
    if (chunks_end_at(webp, end, &chunks))
        return chunks;
    if (chunks_end_at(webp, size, &chunks)) {
        if (end > size && end - size <= survey->missing_pads)
            return chunks; /* the writer counted padding that it did not write */
        /* An extended file may have been cut between two chunks; a simple one has no more. */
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
        add_finding(webp->session, RULE_RIFF_TRAILING_DATA, at_byte(end),
                    "the file goes on for %" PRIu64 " byte%s after the end that File Size gives",
                    size - end, plural(size - end));
}

static struct field read_file_header(struct session *session)
{
    struct cursor in = {session, FOURCC_SIZE, RIFF_HEADER_SIZE};
    set_chunk_context(session, (const uint8_t *)"RIFF");
    trace_chunk(session, RFC9649_2_4, 0, RIFF_HEADER_SIZE);
    const struct field file_size = read_little_endian(&in, "file_size", 4);
    trace_text(session, PIXVET_TRACE_CHUNKS, at_byte(in.offset), "form_type",
               (const uint8_t *)"WEBP", FOURCC_SIZE);
    trace_end(session, PIXVET_TRACE_CHUNKS);
    set_chunk_context(session, NULL);
    return file_size;
}

/* False if the meaning of the file is lost. */
static bool walk_riff(struct session *session)
{
    const uint64_t losses_before = session->pixel_losses;
    struct webp webp = {.session = session, .file = {.shown = true}};
    const struct field file_size = read_file_header(session);
    const struct riff_list chunks = settle_extent(&webp, file_size);
    webp.within_total_pixels = charge(session, LIMIT_TOTAL_PIXELS, webp.file.survey.pixels);
    adopt_vp8x(&webp, chunks);
    walk_riff_chunks(&webp, &webp.file, chunks);
    check_file_layout(&webp);
    check_feature_flags(&webp);
    check_trailing_data(&webp, file_size, chunks.end);
    return !webp.derailed && session->pixel_losses == losses_before;
}

/* A trial walk, which leaves no trace in the session. */
static bool walk_loses_meaning(struct session *session)
{
    const struct session before = *session;
    const struct pixvet_report report = *session->report;
    session->muted = true;
    session->consumer = NULL;
    session->trace.level = 0;
    const bool lost = !walk_riff(session);

    session->muted = before.muted;
    session->consumer = before.consumer;
    session->trace.level = before.trace.level;
    session->usage = before.usage;
    session->partial = before.partial;
    session->findings_made = before.findings_made;
    session->pixel_losses = before.pixel_losses;
    *session->report = report;
    return lost;
}

void walk_webp(struct session *session)
{
    session->report->format = PIXVET_FORMAT_WEBP;
    if (session->input.size < RIFF_HEADER_SIZE) {
        report_cut_off(session, RIFF_HEADER_SIZE);
        return;
    }
    /* After damage to the whole file, all else that is wrong is an echo. */
    const struct riff_damage damage = suspect_riff_damage(session);
    if (damage.message && (!damage.needs_proof || walk_loses_meaning(session)))
        add_finding(session, damage.rule, damage.at, "%s", damage.message);
    else
        walk_riff(session);
}
