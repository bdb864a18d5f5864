/* The start and the end of a PNG, and lengths that lead nowhere (PNG 5.2, 5.3). */
#include "core/cancel.h"
#include "framing/signatures.h"
#include "repair/menders.h"
#include "repair/png_chunks.h"

#define IEND_CHUNK "\0\0\0\0IEND\xae\x42\x60\x82"

enum {
    FRAME_SIZE = CHUNK_HEADER_SIZE + CHUNK_CRC_SIZE,
    /* Each costs a CRC, and data seldom looks like a header by chance. */
    FALSE_STARTS_MAX = 64,
};

void set_signature(struct plan *plan)
{
    plan_replace(plan, 0, PNG_SIGNATURE_SIZE);
    plan_put(plan, PNG_SIGNATURE, PNG_SIGNATURE_SIZE);
    plan_describe(plan, "correct the signature");
}

static bool looks_like_chunk(struct plan *plan, uint64_t offset, struct png_chunk *chunk)
{
    return read_png_chunk(plan->session, offset, plan->file.size, chunk) &&
           type_is_letters(chunk->type) && chunk_end(chunk) <= plan->file.size;
}

/* The first chunk with a right CRC from offset on, or IEND; 0 if there is none. */
static uint64_t find_sound_chunk(struct plan *plan, uint64_t offset)
{
    struct png_chunk chunk;
    for (unsigned tries = 0;
         offset < plan->file.size && tries < FALSE_STARTS_MAX && may_go_on(plan->session, 1);
         offset++) {
        if (!looks_like_chunk(plan, offset, &chunk))
            continue;
        if (chunk_is(&chunk, "IEND") || chunk_crc_matches(plan->session, &chunk))
            return offset;
        tries++;
    }
    return 0;
}

/* The first chunk that is not whole with a right CRC, nor followed by anything like a chunk. */
static bool find_lost_chunk(struct plan *plan, struct png_chunk *lost)
{
    struct png_list list = {PNG_SIGNATURE_SIZE, plan->file.size};
    struct png_chunk next;
    end_plan(plan);
    while (HAS_AT(plan->file, 0, PNG_SIGNATURE) && next_png_chunk(plan->session, &list, lost)) {
        if (chunk_end(lost) > list.end)
            return true;
        if (!chunk_crc_matches(plan->session, lost) &&
            !(type_is_letters(lost->type) && looks_like_chunk(plan, chunk_end(lost), &next)))
            return true;
        if (chunk_is(lost, "IEND"))
            break;
    }
    return false;
}

/* Gives the chunk the length that makes it end where the next starts. False if that is its own. */
static bool stretch_to_next(struct plan *plan, struct png_chunk *chunk)
{
    const uint64_t least_end = chunk->offset + FRAME_SIZE;
    const uint64_t end = chunk_is(chunk, "IEND") ? least_end : find_sound_chunk(plan, least_end);
    if (!end || end > plan->file.size || end - least_end > PNG_INTEGER_MAX ||
        end == chunk_end(chunk))
        return false;
    chunk->length = (uint32_t)(end - least_end);
    return true;
}

static void put_length(struct plan *plan, const struct png_chunk *chunk, const char *reason)
{
    plan_replace(plan, chunk->offset, 4);
    plan_put_big_endian(plan, chunk->length);
    plan_describe(plan, "set the length of %s to %" PRIu32 "%s", name_of_chunk(chunk).text,
                  chunk->length, reason);
}

void restore_chunk_length(struct plan *plan)
{
    struct png_chunk chunk;
    if (find_lost_chunk(plan, &chunk) && stretch_to_next(plan, &chunk) &&
        chunk_crc_matches(plan->session, &chunk))
        put_length(plan, &chunk, ", at which its CRC is right");
}

void set_chunk_length(struct plan *plan)
{
    struct png_chunk chunk;
    if (find_lost_chunk(plan, &chunk) && type_is_letters(chunk.type) &&
        stretch_to_next(plan, &chunk))
        put_length(plan, &chunk, "");
}

/*
 * Drops bytes that follow the picture or are too few to have been a chunk, or one ancillary chunk
 * that an edit made a little longer or shorter. More could have held something that the picture
 * needs.
 */
void skip_to_next_chunk(struct plan *plan)
{
    struct png_chunk lost;
    const uint64_t next =
        find_lost_chunk(plan, &lost) ? find_sound_chunk(plan, lost.offset + 1) : 0;
    if (!next)
        return;
    const uint64_t count = next - lost.offset;
    const bool is_spare = type_is_letters(lost.type) && lost.type[0] >= 'a' &&
                          !chunk_is_one_of(&lost, "tRNSacTLfcTLfdAT");
    if (count < FRAME_SIZE ||
        (!type_is_letters(lost.type) && plan->report->pixels == PIXVET_PIXELS_INTACT)) {
        plan_replace(plan, lost.offset, count);
        plan_describe(plan, "drop %" PRIu64 " stray byte%s between chunks", count, plural(count));
    } else if (is_spare && next < chunk_end(&lost) + FRAME_SIZE + lost.length / 4 &&
               count >= lost.length / 2) {
        plan_replace(plan, lost.offset, count);
        plan_describe(plan, "drop the %s chunk, whose length and CRC are wrong",
                      name_of_chunk(&lost).text);
    }
}

/* An animation that ends early has lost frames, which an IEND would hide. */
static bool has_all_frames(struct plan *plan)
{
    const struct png_chunk *control = first_png_chunk(plan, "acTL");
    return !control || (control->length >= 4 && big_endian_32(chunk_bytes(plan, control).data) <=
                                                    plan->report->frame_count);
}

void add_iend(struct plan *plan)
{
    const uint64_t end = png_chunks_end(plan);
    const struct bytes whole = LITERAL(IEND_CHUNK);
    if (end > plan->file.size || !has_at(whole, 0, bytes_after(plan->file, (size_t)end)) ||
        !has_all_frames(plan))
        return;
    plan_replace(plan, end, plan->file.size - end);
    plan_put(plan, whole.data, whole.size);
    plan_describe(plan, end == plan->file.size ? "add the missing IEND" : "complete IEND");
}

/* The image survives the cut, so the last chunk is either not needed or lacks only its CRC. */
void close_cut_file(struct plan *plan)
{
    const uint64_t start = finding_offset(plan), size = plan->file.size;
    struct png_chunk cut;
    if (start < PNG_SIGNATURE_SIZE || start > size || !has_all_frames(plan))
        return;
    const bool has_header = read_png_chunk(plan->session, start, size, &cut);
    const bool is_image = has_header && chunk_is_one_of(&cut, "IDATfdAT");
    if (has_header &&
        (chunk_is(&cut, "tRNS") || (is_image && chunk_data(&cut) + cut.length > size)))
        return;
    plan_replace(plan, start, size - start);
    if (is_image)
        PUT_CHUNK(plan, cut.type, chunk_bytes(plan, &cut));
    plan_put(plan, IEND_CHUNK, sizeof IEND_CHUNK - 1);
    plan_describe(plan, is_image ? "end the file after its image data, giving up whatever followed"
                                 : "end the file before the chunk that is cut off");
}

void empty_iend(struct plan *plan)
{
    const struct png_chunk *chunk = take_chunk(plan);
    if (!chunk)
        return;
    splice_chunk(plan, chunk, 0, chunk->length, NO_BYTES);
    plan_describe(plan, "drop the data in IEND");
}

void drop_second_iend(struct plan *plan)
{
    const uint64_t start = finding_offset(plan);
    if (plan->file.size - start != FRAME_SIZE || !HAS_AT(plan->file, (size_t)start, IEND_CHUNK))
        return;
    plan_replace(plan, start, FRAME_SIZE);
    plan_describe(plan, "drop a second IEND");
}

/* Text and the like that was appended to the file, and that does not bear on the picture. */
void move_iend(struct plan *plan)
{
    const uint64_t start = finding_offset(plan);
    struct png_list list = {start, plan->file.size};
    struct png_chunk chunk;
    while (list.offset < list.end) {
        if (!looks_like_chunk(plan, list.offset, &chunk) ||
            !chunk_crc_matches(plan->session, &chunk))
            return;
        list.offset = chunk_end(&chunk);
        if (!chunk_is_one_of(&chunk, list.offset == list.end ? "tEXtzTXtiTXttIMEeXIfIEND"
                                                             : "tEXtzTXtiTXttIMEeXIf"))
            return;
    }
    if (list.offset == start || !HAS_AT(plan->file, (size_t)start - FRAME_SIZE, IEND_CHUNK))
        return;
    plan_replace(plan, start - FRAME_SIZE, FRAME_SIZE);
    plan_replace(plan, list.end, 0);
    if (!chunk_is(&chunk, "IEND"))
        plan_put(plan, IEND_CHUNK, FRAME_SIZE);
    plan_describe(plan, "move IEND to after the chunks that follow it");
}

/* It serves WebP too. */
void drop_trailing_data(struct plan *plan)
{
    const uint64_t count = plan->file.size - finding_offset(plan);
    plan_replace(plan, finding_offset(plan), count);
    plan_describe(plan, "drop the %" PRIu64 " byte%s after the end of the image", count,
                  plural(count));
}
