/* Mending the flags and sizes of a WebP where they stand. */
#include "core/cancel.h"
#include "repair/menders.h"
#include "repair/riff_pieces.h"

static void set_byte(struct plan *plan, uint64_t offset, unsigned value)
{
    plan_replace(plan, offset, 1);
    plan_put(plan, &(uint8_t){(uint8_t)value}, 1);
    plan->taken_up_to = offset + 1;
}

/* The finding lies on a flag that is wrong. */
void flip_bit(struct plan *plan)
{
    static const char *const vp8x_flags[8] = {
        [1] = "Animation", "XMP", "Exif", "Alpha", "ICC profile"};
    const struct pixvet_finding *finding = plan->finding;
    const unsigned flipped = plan->file.data[finding->offset] ^ 1U << finding->bit;
    const char *name = strcmp(finding->chunk, "VP8X") == 0   ? vp8x_flags[finding->bit]
                       : strcmp(finding->chunk, "VP8L") == 0 ? "alpha_is_used"
                                                             : "show_frame";
    set_byte(plan, finding_offset(plan), flipped);
    plan_describe(plan, "%s the %s flag", flipped >> finding->bit & 1 ? "set" : "clear", name);
}

void clear_field(struct plan *plan)
{
    const struct pixvet_finding *finding = plan->finding;
    if (finding->length < 1)
        return;
    uint64_t mask = ((UINT64_C(1) << finding->length) - 1) << finding->bit;
    for (uint64_t offset = finding_offset(plan); mask; mask >>= 8, offset++)
        set_byte(plan, offset, plan->file.data[offset] & ~(unsigned)mask);
    plan_describe(plan, "clear the reserved bits in %s", finding->chunk);
}

/* The unknown chunk that the finding's flag promises, but for the case of its letters; or 0. */
static uint64_t find_misspelled(struct plan *plan, enum riff_kind *kind)
{
    static const char *const spellings[8] = {[2] = "xmp ", [3] = "exif", [5] = "iccp"};
    const int bit = plan->finding->bit;
    *kind = bit == 2 ? KIND_XMP : bit == 3 ? KIND_EXIF : KIND_ICCP;
    struct riff_list list = file_chunks(plan->session, plan->file.size);
    for (struct riff_chunk chunk; spellings[bit] && next_riff_chunk(plan->session, &list, &chunk);)
        if (has_at_any_case(plan->file, (size_t)chunk.offset, spellings[bit]))
            return chunk.offset;
    return 0;
}

void clear_unused_flag(struct plan *plan)
{
    if (!find_misspelled(plan, &(enum riff_kind){0}))
        flip_bit(plan);
}

void rename_metadata_chunk(struct plan *plan)
{
    enum riff_kind kind;
    const uint64_t offset = find_misspelled(plan, &kind);
    if (!offset)
        return;
    plan_replace(plan, offset, FOURCC_SIZE);
    plan_put(plan, riff_kind_name(kind), FOURCC_SIZE);
    plan_describe(plan, "write the FourCC '%s' in capitals", riff_kind_name(kind));
}

static void put_file_size(struct plan *plan, uint64_t end, const char *reason)
{
    plan_replace(plan, FOURCC_SIZE, 4);
    plan_put_little_endian(plan, (uint32_t)(end - CHUNK_HEADER_SIZE));
    plan_describe(plan, "set File Size to %" PRIu64 "%s", end - CHUNK_HEADER_SIZE, reason);
    end_plan(plan);
}

void set_file_size(struct plan *plan)
{
    if (plan->file.size < RIFF_HEADER_SIZE)
        return;
    const bool is_odd = strcmp(plan->finding->rule->id, "riff/size-odd") == 0;
    put_file_size(plan, is_odd ? riff_data_end(plan) : plan->file.size, "");
}

/* Whether a known chunk starts the list, and whole chunks fill it. */
static bool is_run_of_chunks(struct session *session, struct riff_list list)
{
    struct riff_chunk chunk;
    if (!next_riff_chunk(session, &list, &chunk) || chunk.kind == KIND_UNKNOWN)
        return false;
    while (!chunk.cut && list.offset < list.end)
        if (!next_riff_chunk(session, &list, &chunk))
            return false;
    return !chunk.cut;
}

void take_in_trailing_chunks(struct plan *plan)
{
    const uint64_t size = plan->file.size;
    if (is_run_of_chunks(plan->session, (struct riff_list){finding_offset(plan), size, size}))
        put_file_size(plan, size, ", which takes in the chunks that follow");
}

/* The end of the frame that holds an offset, or of the RIFF data. */
static uint64_t end_of_parent(struct plan *plan, uint64_t offset)
{
    struct riff_list list = file_chunks(plan->session, riff_data_end(plan));
    for (struct riff_chunk chunk; next_riff_chunk(plan->session, &list, &chunk);)
        if (chunk.kind == KIND_ANMF && chunk.offset < offset && offset < chunk.end)
            return chunk.end;
    return list.end;
}

/* A chunk that is too long ends where the rest of its parent makes sense, or with its parent. */
void set_riff_chunk_size(struct plan *plan)
{
    enum {
        FALSE_STARTS_MAX = 64
    };
    const uint64_t field = finding_offset(plan), start = field + 4;
    const uint64_t parent_end = end_of_parent(plan, field - FOURCC_SIZE);
    const bool is_frame = HAS_AT(plan->file, (size_t)field - FOURCC_SIZE, "ANMF");
    end_plan(plan);
    if (start > parent_end)
        return;
    uint64_t end = start;
    for (unsigned tries = 0; end < parent_end && may_go_on(plan->session, 1); end += 2) {
        const struct riff_list rest = {end, parent_end, parent_end};
        struct riff_list ahead = rest;
        struct riff_chunk next;
        if (!next_riff_chunk(plan->session, &ahead, &next) || next.kind == KIND_UNKNOWN ||
            (is_frame && (is_bitstream(next.kind) || next.kind == KIND_ALPH)))
            continue;
        if (is_run_of_chunks(plan->session, rest))
            break;
        if (++tries == FALSE_STARTS_MAX)
            return;
    }
    const uint64_t size = (end < parent_end ? end : parent_end) - start;
    plan_replace(plan, field, 4);
    plan_put_little_endian(plan, (uint32_t)size);
    plan_describe(plan, "set the size of the '%s' chunk to %" PRIu64, plan->finding->chunk, size);
}

/* An image that decodes to the last byte of its new size proves that size. */
void restore_image_size(struct plan *plan)
{
    if (plan->report->pixels != PIXVET_PIXELS_INTACT && plan->finding->chunk &&
        strstr("VP8 VP8L ANMF", plan->finding->chunk))
        set_riff_chunk_size(plan);
}
