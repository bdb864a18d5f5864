/* Damage to the bytes of a PNG. Its CRCs show which chunk it is in, and often just what it is. */
#include <inttypes.h>

#include "core/report.h"
#include "diagnosis/changed_byte.h"
#include "diagnosis/mishaps.h"
#include "diagnosis/suspicions.h"
#include "framing/signatures.h"

#define IEND_AND_CRC "IEND\xae\x42\x60\x82"

enum {
    EMPTY_CHUNK_SIZE = CHUNK_HEADER_SIZE + CHUNK_CRC_SIZE,
    RESTARTS_TRIED = 8,
    PROBE_SIZE = 32,
    /* In a shorter chunk, other damage passes for one changed byte less than once in 1000 times. */
    LONGEST_CERTAIN_CHUNK = 16 * 1024,
};

/* The first chunk that is not whole and sound. */
struct fault {
    uint64_t offset;
    bool has_header; /* the file holds 8 bytes there */
    struct png_chunk chunk;
    char name[CHUNK_NAME_SIZE];
    struct range extent; /* by its length, up to the end of the file */
};

static bool is_sound(struct session *session, const struct png_chunk *chunk)
{
    return chunk_end(chunk) <= session->input.size && chunk_crc_matches(session, chunk);
}

/* False if all chunks up to IEND are sound. */
static bool find_fault(struct session *session, struct fault *fault)
{
    const uint64_t size = session->input.size;
    *fault = (struct fault){.offset = PNG_SIGNATURE_SIZE};
    while ((fault->has_header = read_png_chunk(session, fault->offset, size, &fault->chunk)) &&
           is_sound(session, &fault->chunk)) {
        if (chunk_is(&fault->chunk, "IEND"))
            return false;
        fault->offset = chunk_end(&fault->chunk);
    }
    const uint64_t end = fault->has_header ? chunk_end(&fault->chunk) : size;
    fault->extent = (struct range){fault->offset, end < size ? end : size};
    escape_bytes(fault->name, sizeof fault->name, fault->chunk.type, sizeof fault->chunk.type);
    return true;
}

static struct suspicion suspect_png_restart(struct session *session)
{
    struct range rest = {1, session->input.size};
    for (unsigned i = 0; i < RESTARTS_TRIED; i++) {
        const uint64_t start = find_bytes(session, rest, (struct bytes)LITERAL(PNG_SIGNATURE));
        if (start == NOT_FOUND)
            break;
        const struct suspicion restart = suspect_restart(session, start);
        if (restart.kind)
            return explaining_all(restart);
        rest.start = start + 1;
    }
    return NO_SUSPICION;
}

static struct suspicion cut_off(uint64_t size)
{
    return placed(suspect("truncated",
                          "fetch, copy or export the file again, and check that the disk is not "
                          "full; 'pixvet decode --salvage' writes the part that arrived",
                          "the file is cut off after %" PRIu64
                          " bytes: a download, copy or write stopped early",
                          size),
                  size, 0);
}

/* For a file that does not end with IEND. */
static struct suspicion suspect_early_end(struct session *session, const struct fault *fault)
{
    const uint64_t size = session->input.size;
    const struct range zeros = {start_of_run(session, size, 0), size};
    const bool is_cut = !fault->has_header ||
                        (type_is_letters(fault->chunk.type) && chunk_end(&fault->chunk) > size &&
                         fault->chunk.length <= PNG_INTEGER_MAX);
    if (!is_cut)
        return range_size(zeros) >= EMPTY_CHUNK_SIZE && zeros.start < fault->extent.end
                   ? zeroed_tail(zeros)
                   : NO_SUSPICION;
    if (fault->offset == size)
        return suspect("truncated",
                       "fetch or export the image again; if its pixels are intact, 'pixvet fix' "
                       "adds the missing end",
                       "the file stops between two chunks: it was cut off, or its encoder did not "
                       "finish it");
    return cut_off(size);
}

/* Some encoders never compute CRCs. Damage would hardly reach every chunk and no length. */
static bool lacks_every_crc(struct session *session)
{
    struct png_list chunks = {PNG_SIGNATURE_SIZE, session->input.size};
    struct png_chunk chunk;
    while (next_png_chunk(session, &chunks, &chunk) && type_is_letters(chunk.type) &&
           chunk_end(&chunk) <= chunks.end && !chunk_crc_matches(session, &chunk))
        if (chunk_is(&chunk, "IEND"))
            return chunk.offset > PNG_SIGNATURE_SIZE;
    return false;
}

static struct suspicion suspect_one_byte(struct session *session, const struct fault *fault)
{
    struct changed_byte changed;
    if (!locate_changed_byte(session, &fault->chunk, &changed))
        return NO_SUSPICION;
    const uint8_t *now = input_view(session, changed.offset, 1);
    if (!now)
        return NO_SUSPICION;
    if (changed.offset == chunk_data(&fault->chunk) - 1 && changed.difference == ('a' ^ 'A') &&
        (chunk_is(&fault->chunk, "mDCV") || chunk_is(&fault->chunk, "cLLI")))
        return placed(
            suspect("renamed-chunk",
                    "the data is unchanged, so only the CRC needs computing again: "
                    "'pixvet fix --reseal' writes such a copy",
                    "%s was renamed from the name that it had in drafts, but kept the CRC "
                    "of that name",
                    fault->name),
            changed.offset, 1);
    return placed(suspect("changed-bytes",
                          "restore the file, or let 'pixvet fix' put the byte back; if the edit "
                          "was meant, 'pixvet fix --reseal' writes a copy with a new CRC",
                          "byte %" PRIu64 " has probably changed from 0x%02x to 0x%02x: with that "
                          "value the CRC of %s fits",
                          changed.offset, *now ^ changed.difference, *now, fault->name),
                  changed.offset, 1);
}

/* The next chunk with a right CRC, or NOT_FOUND. It sums the file's size over all tries, no more.
 */
static uint64_t find_sound_chunk(struct session *session, uint64_t from)
{
    const uint64_t size = session->input.size;
    uint64_t allowance = 2 * size;
    struct png_chunk chunk;
    for (uint64_t offset = from; read_png_chunk(session, offset, size, &chunk); offset++) {
        if (!type_is_letters(chunk.type) || chunk_end(&chunk) > size || chunk.length > allowance)
            continue;
        allowance -= chunk.length;
        if (chunk_crc_matches(session, &chunk))
            return offset;
    }
    return NOT_FOUND;
}

/* A long repetition is still going on at `offset`, so the bytes there have stood before. */
static struct suspicion suspect_repetition_at(struct session *session, const struct fault *fault,
                                              uint64_t offset)
{
    uint8_t probe[PROBE_SIZE];
    if (offset + PROBE_SIZE > session->input.size ||
        !input_copy(session, offset, probe, PROBE_SIZE))
        return NO_SUSPICION;
    if (memcmp(probe, probe + 1, PROBE_SIZE - 1) == 0)
        return NO_SUSPICION; /* a run of one byte repeats itself anywhere */
    const uint64_t earlier = find_bytes(session, (struct range){0, offset + PROBE_SIZE - 1},
                                        (struct bytes){probe, PROBE_SIZE});
    if (earlier == NOT_FOUND)
        return NO_SUSPICION;
    const uint64_t period = offset - earlier;
    return suspect_repetition(session, (struct range){fault->offset, offset + 2 * period}, period);
}

/* The chunk's length does not lead to the next chunk. */
static struct suspicion suspect_shift(struct session *session, const struct fault *fault)
{
    const uint64_t next = find_sound_chunk(session, fault->offset + 1);
    const uint64_t end = chunk_end(&fault->chunk);
    if (next == NOT_FOUND)
        return NO_SUSPICION;
    struct png_chunk mended = fault->chunk;
    mended.length = (uint32_t)(next - fault->offset - EMPTY_CHUNK_SIZE);
    if (chunk_end(&mended) == next && chunk_crc_matches(session, &mended))
        return placed(suspect("changed-bytes",
                              "the chunk's data is unchanged; restore the file, or write the right "
                              "length in those four bytes",
                              "the length of %s has changed: it is %" PRIu32 ", but with %" PRIu32
                              " the CRC fits",
                              fault->name, fault->chunk.length, mended.length),
                      fault->offset, 4);

    const struct range damaged = {fault->offset, next};
    struct suspicion found = NO_SUSPICION;
    if (next > end)
        found =
            suspect_repetition(session, (struct range){fault->offset, 2 * next - end}, next - end);
    if (!found.kind)
        found = suspect_repetition_at(session, fault, end);
    if (!found.kind)
        found = suspect_repetition_at(session, fault, next);
    if (!found.kind)
        found = suspect_blank_sectors(session, damaged);
    /* A blank run breaks the framing only if it covers a chunk's header. */
    if (!found.kind) {
        found = suspect_blank_run(session, damaged);
        const uint64_t start = (uint64_t)found.offset, stop = start + (uint64_t)found.size;
        if (found.kind && start >= chunk_data(&fault->chunk) &&
            (stop <= end || start >= end + CHUNK_HEADER_SIZE))
            found = NO_SUSPICION;
    }
    if (found.kind)
        return found;
    return placed(suspect("shifted-bytes", RESTORE_OR_SALVAGE,
                          "the chunks break off at byte %" PRIu64 " and go on at byte %" PRIu64
                          ": bytes in between were probably lost, inserted or overwritten",
                          damaged.start, damaged.end),
                  damaged.start, range_size(damaged));
}

/* The chunk is where it belongs, but its CRC is wrong. */
static struct suspicion suspect_change(struct session *session, const struct fault *fault)
{
    const struct suspicion one_byte = suspect_one_byte(session, fault);
    if (one_byte.kind && fault->chunk.length <= LONGEST_CERTAIN_CHUNK)
        return one_byte;
    struct suspicion found = suspect_blank_sectors(session, fault->extent);
    if (!found.kind)
        found = one_byte;
    /* If Adler-32 holds, the runs in the image data are its own. */
    if (!found.kind && (session->images.any_lost || session->images.any_unverified))
        found = suspect_blank_run(session, fault->extent);
    if (found.kind)
        return found;
    return placed(suspect("changed-bytes",
                          "restore the file; if the edit was meant, 'pixvet fix --reseal' writes a "
                          "copy with a new CRC",
                          "bytes of %s have probably changed since its CRC was computed",
                          fault->name),
                  fault->extent.start, range_size(fault->extent));
}

static bool leads_to_a_chunk(struct session *session, const struct fault *fault)
{
    const uint64_t size = session->input.size, end = chunk_end(&fault->chunk);
    struct png_chunk next;
    if (end == size || (end < size && chunk_is(&fault->chunk, "IEND") && !fault->chunk.length))
        return true;
    return read_png_chunk(session, end, size, &next) && type_is_letters(next.type) &&
           chunk_end(&next) <= size;
}

static struct suspicion explain_fault(struct session *session, const struct fault *fault)
{
    const struct range rest = {fault->offset, session->input.size};
    if (find_bytes(session, rest, (struct bytes)LITERAL(IEND_AND_CRC)) == NOT_FOUND) {
        const struct suspicion early_end = suspect_early_end(session, fault);
        if (early_end.kind || !fault->has_header)
            return early_end;
    }
    if (!leads_to_a_chunk(session, fault))
        return suspect_shift(session, fault);
    /* A damaged length can lead to a later chunk by chance. */
    const struct suspicion change = suspect_change(session, fault);
    if (change.size == (int64_t)range_size(fault->extent)) {
        const struct suspicion shift = suspect_shift(session, fault);
        if (shift.size == 4)
            return shift;
    }
    return change;
}

static bool has_damage_findings(const struct session *session)
{
    return times_found(session, RULE_PNG_CRC) || times_found(session, RULE_PNG_TRUNCATED) ||
           times_found(session, RULE_PNG_IEND_MISSING) ||
           times_found(session, RULE_PNG_CHUNK_LENGTH) || times_found(session, RULE_PNG_CHUNK_TYPE);
}

struct suspicion suspect_png_damage(struct session *session)
{
    struct fault fault;
    if (session->input.size < PNG_SIGNATURE_SIZE)
        return explaining_all(cut_off(session->input.size));
    if (!has_damage_findings(session) || !find_fault(session, &fault))
        return NO_SUSPICION;
    const struct suspicion restart = suspect_png_restart(session);
    if (restart.kind)
        return restart;
    if (lacks_every_crc(session))
        return EXPLAINING(suspect("no-crcs",
                                  "correct the encoder; 'pixvet fix --reseal' writes a copy with "
                                  "the right CRCs",
                                  "every CRC is wrong, so the encoder probably does not compute "
                                  "them as PNG asks"),
                          RULE_PNG_CRC);

    const struct suspicion found =
        explaining_symptoms(explain_fault(session, &fault), fault.offset);
    return EXPLAINING(found, RULE_PNG_IDAT_MISSING, RULE_PNG_IHDR_MISSING, RULE_PNG_PLTE_MISSING);
}

struct suspicion suspect_png_trailer(struct session *session)
{
    const struct pixvet_finding *finding = first_finding(session, RULE_PNG_DATA_AFTER_IEND);
    if (!finding || session->report->pixels != PIXVET_PIXELS_INTACT)
        return NO_SUSPICION;
    const uint64_t start = (uint64_t)finding->offset, size = session->input.size;
    struct png_chunk chunk;
    if (size - start == EMPTY_CHUNK_SIZE && FILE_HAS(session, start + 4, IEND_AND_CRC))
        return NO_SUSPICION; /* a second IEND, which the finding describes well enough */
    struct suspicion found = describe_trailer(session, start);
    if (!found.kind && read_png_chunk(session, start, size, &chunk) && is_sound(session, &chunk))
        found = suspect("chunk-past-end",
                        "move the chunks to before IEND; cutting the file would lose them",
                        "a whole chunk follows IEND: a program probably appended it to the file");
    if (!found.kind && FILE_HAS(session, size - sizeof IEND_AND_CRC + 1, IEND_AND_CRC))
        found = suspect("overwritten-file",
                        "the image is whole, but what follows may show parts of the older one; "
                        "remove it before you publish the file",
                        "the end of another PNG follows IEND: the image was probably written over "
                        "a longer one, which was not emptied first");
    return EXPLAINING(placed(found, start, size - start), RULE_PNG_DATA_AFTER_IEND);
}
