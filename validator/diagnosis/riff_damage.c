/*
 * Damage to the bytes of a WebP. It has no checksum, so the signs are a length that its header does
 * not give, bytes that coded data would hardly have, and a bitstream that stops making sense.
 */
#include <inttypes.h>

#include "core/catalogue.h"
#include "core/report.h"
#include "diagnosis/mishaps.h"
#include "diagnosis/pixels.h"
#include "diagnosis/suspicions.h"
#include "framing/webp_images.h"

enum {
    SHORTEST_ZERO_TAIL = 16,
    LONGEST_FIELD = 4,
};

static uint64_t declared_size(struct session *session)
{
    struct cursor in = {session, FOURCC_SIZE, FORM_TYPE_OFFSET};
    return (uint64_t)read_little_endian(&in, NULL, 4).value + CHUNK_HEADER_SIZE;
}

/* Whether the walk met bytes that no encoder would have written. */
static bool shows_damage(struct session *session)
{
    return session->derailed || session->images.any_lost ||
           times_found(session, RULE_VP8_FIRST_PARTITION) || has_odd_stream_end(session) ||
           times_found(session, RULE_RIFF_STRAY_BYTES) || times_found(session, RULE_RIFF_FOURCC) ||
           times_found(session, RULE_RIFF_FOURCC_CONTROL) ||
           times_found(session, RULE_RIFF_CHUNK_SIZE);
}

static struct suspicion suspect_growth(struct session *session, uint64_t excess)
{
    const struct suspicion restart = suspect_restart(session, excess);
    if (restart.kind)
        return explaining_all(restart);
    if (!shows_damage(session))
        return NO_SUSPICION;
    return altering_pixels(
        suspect_repetition(session, (struct range){0, session->input.size}, excess));
}

static struct suspicion suspect_shrinkage(struct session *session, uint64_t missing)
{
    const uint64_t size = session->input.size;
    if (!times_found(session, RULE_RIFF_TRUNCATED))
        return NO_SUSPICION;
    /* Bytes that are only missing at the end cannot make the bytes before them wrong. */
    if (session->derailed || has_odd_stream_end(session))
        return altering_pixels(suspect("shifted-bytes", RESTORE_OR_SALVAGE,
                                       "the file is %" PRIu64 " byte%s short, and stops making "
                                       "sense before its end: bytes were probably lost within it",
                                       missing, plural(missing)));
    return placed(suspect("truncated",
                          "fetch, copy or export the file again, and check that the disk is not "
                          "full; 'pixvet decode --salvage' writes the part that arrived",
                          "the file is %" PRIu64 " byte%s shorter than its header says: a "
                          "download, copy or write probably stopped early",
                          missing, plural(missing)),
                  size, 0);
}

/*
 * A decoder cannot stumble on damage before it gets there. The exceptions are the flags, which
 * speak of what comes later, and VP8's token partitions, which are read in turns.
 */
static bool could_be_damage(const struct session *session, const struct suspicion *blank)
{
    const struct pixvet_finding *finding;
    for (size_t i = 0; blank->kind && (finding = finding_so_far(session, i)); i++)
        if (finding->rule->severity == PIXVET_ERROR && finding->partition < 1 &&
            rule_of(finding->rule) != RULE_WEBP_FLAG_MISSING &&
            rule_of(finding->rule) != RULE_WEBP_IMAGE_MISSING &&
            finding->offset + LONGEST_FIELD <= blank->offset)
            return false;
    return blank->kind != NULL;
}

/* Profiles and raw alpha are full of runs, and a run within one would break nothing. */
static bool lies_in_plain_data(struct session *session, const struct suspicion *blank)
{
    const uint64_t start = (uint64_t)blank->offset, end = start + (uint64_t)blank->size;
    struct riff_list chunks = file_chunks(session, session->input.size);
    struct riff_chunk chunk;
    while (next_riff_chunk(session, &chunks, &chunk))
        if (start >= chunk.offset + FOURCC_SIZE && end <= chunks.offset)
            return chunk.kind == KIND_ALPH ? !peek_alpha_is_coded(riff_payload(session, &chunk))
                                           : !is_bitstream(chunk.kind) && chunk.kind != KIND_ANMF;
    return false;
}

static bool is_credible(struct session *session, const struct suspicion *blank)
{
    return could_be_damage(session, blank) && !lies_in_plain_data(session, blank);
}

static struct suspicion suspect_blanks(struct session *session)
{
    const uint64_t size = session->input.size;
    const struct range zeros = {start_of_run(session, size, 0), size};
    struct suspicion found =
        range_size(zeros) >= SHORTEST_ZERO_TAIL ? zeroed_tail(zeros) : NO_SUSPICION;
    if (!is_credible(session, &found))
        found = suspect_blank_sectors(session, (struct range){0, size});
    if (!is_credible(session, &found))
        found = suspect_blank_run(session, (struct range){0, size});
    return is_credible(session, &found) ? found : NO_SUSPICION;
}

/* The sizes agree, and nothing shows where the damage is. */
static struct suspicion suspect_stream(struct session *session)
{
    if (times_found(session, RULE_VP8_FIRST_PARTITION) ||
        times_found(session, RULE_VP8_TOKEN_PARTITIONS) ||
        times_found(session, RULE_VP8_PARTITION_SHORT) || times_found(session, RULE_VP8L_TRUNCATED))
        return suspect("short-stream", RESTORE_OR_SALVAGE,
                       "the coded data ends before the picture does, though the sizes agree: it "
                       "was probably cut and its sizes written again, or bytes in it have changed");
    if (has_odd_stream_end(session))
        return suspect(
            "changed-bytes",
            "look at the picture, and restore the file if it is wrong; WebP has no "
            "checksum that could prove it either way",
            "the coded data ends as no encoder ends it: bytes in it have probably changed");
    return NO_SUSPICION;
}

struct suspicion suspect_riff_damage(struct session *session)
{
    const uint64_t size = session->input.size;
    if (size < RIFF_HEADER_SIZE)
        return explaining_all(suspect_shrinkage(session, RIFF_HEADER_SIZE - size));
    const uint64_t declared = declared_size(session);
    struct suspicion found = NO_SUSPICION;
    if (size > declared) {
        found = suspect_growth(session, size - declared);
    } else if (size < declared) {
        found = suspect_shrinkage(session, declared - size);
    } else if (shows_damage(session)) {
        found = suspect_blanks(session);
        if (!found.kind)
            found = suspect_stream(session);
    }
    return explaining_symptoms(found, 0);
}

/* Whether chunks, at least one of them of a known kind, fill the file from an offset on. */
static bool holds_only_chunks(struct session *session, uint64_t offset)
{
    struct riff_list chunks = {offset, session->input.size, session->input.size};
    struct riff_chunk chunk = {0};
    bool any_known = false;
    while (next_riff_chunk(session, &chunks, &chunk))
        any_known |= chunk.kind != KIND_UNKNOWN;
    return any_known && ends_cleanly(&chunks, &chunk);
}

struct suspicion suspect_riff_trailer(struct session *session)
{
    const struct pixvet_finding *finding = first_finding(session, RULE_RIFF_TRAILING_DATA);
    if (!finding || session->report->pixels != PIXVET_PIXELS_INTACT)
        return NO_SUSPICION;
    const uint64_t start = (uint64_t)finding->offset, count = session->input.size - start;
    if (!holds_only_chunks(session, start))
        return EXPLAINING(describe_trailer(session, start), RULE_RIFF_TRAILING_DATA);
    const struct suspicion found =
        suspect("chunk-past-end",
                "correct File Size, as 'pixvet fix' does, so that it covers the whole file; "
                "cutting the file would lose that chunk",
                "a whole chunk follows the end that File Size gives: a program appended it, and "
                "did not update the size");
    return EXPLAINING(placed(found, start, count), RULE_RIFF_TRAILING_DATA, RULE_WEBP_FLAG_UNUSED);
}
