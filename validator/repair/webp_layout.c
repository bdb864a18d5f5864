/* Adding, moving, resizing and dropping the chunks of a WebP (RFC 9649 2.3 to 2.7). */
#include "core/cancel.h"
#include "repair/menders.h"
#include "repair/riff_pieces.h"

enum {
    VP8X_SIZE = 10,
    ANIM_SIZE = 6,
};

struct layout {
    struct plan *plan;
    struct pieces pieces;
    struct piece *found; /* the one with the finding; never NULL */
    uint8_t fields[VP8X_SIZE];
};

/* It changes the pieces, and returns what it does to the one found; or NULL if it cannot. */
typedef const char *layout_edit(struct layout *layout);

enum reach {
    WHOLE_FILE,
    ONE_CHUNK,
    EACH_CHUNK, /* with a finding of the same rule */
};

/* Returns to how many more chunks the edit applied. */
static size_t edit_other_chunks(struct layout *layout, layout_edit *edit)
{
    const struct plan *plan = layout->plan;
    size_t count = 0;
    for (size_t i = 0; i < plan->report->finding_count; i++) {
        const struct pixvet_finding *finding = pixvet_report_finding(plan->report, i);
        if (finding->rule != plan->finding->rule || finding->offset <= plan->finding->offset ||
            !may_go_on(plan->session, (uint64_t)(layout->pieces.end - layout->pieces.first)))
            continue;
        layout->found = piece_of_finding(&layout->pieces, finding);
        count += layout->found && !layout->found->is_dropped && edit(layout);
    }
    return count;
}

static void edit_layout(struct plan *plan, layout_edit *edit, enum reach reach)
{
    struct layout layout = {.plan = plan};
    if (!read_pieces(plan, &layout.pieces))
        return;
    layout.found =
        reach == WHOLE_FILE ? layout.pieces.first : piece_of_finding(&layout.pieces, plan->finding);
    const char *description = layout.found && !layout.pieces.has_remains ? edit(&layout) : NULL;
    if (description) {
        const size_t more = reach == EACH_CHUNK ? edit_other_chunks(&layout, edit) : 0;
        write_pieces(plan, &layout.pieces);
        if (reach == WHOLE_FILE)
            plan_describe(plan, "%s", description);
        else if (more)
            plan_describe(plan, "%s the '%s' chunk and %zu more", description, plan->finding->chunk,
                          more);
        else
            plan_describe(plan, "%s the '%s' chunk", description, plan->finding->chunk);
    }
    release(plan->session, layout.pieces.first);
}

static const char *edit_padding(struct layout *layout)
{
    (void)layout;
    return "pad the chunks of odd size, and count the padding in the sizes";
}

/* 2.7 and 2.7.1.6. */
static const char *edit_order(struct layout *layout)
{
    static const unsigned ranks[KIND_COUNT] = {
        [KIND_VP8X] = 0,        [KIND_ICCP] = 1,
        [KIND_ANIM] = 2,        [KIND_ALPH] = 3,
        [KIND_ANMF] = 4,        [KIND_VP8] = 4,
        [KIND_VP8L] = 4,        [KIND_EXIF] = RANK_LAST,
        [KIND_XMP] = RANK_LAST, [KIND_UNKNOWN] = RANK_LAST,
    };
    for (struct piece *piece = layout->pieces.first; piece < layout->pieces.end; piece++)
        piece->rank = ranks[piece->kind];
    return "put the chunks in their order";
}

/* The flags are left to the findings that they cause. */
static bool set_canvas(struct layout *layout)
{
    const int64_t sides[] = {layout->plan->report->width - 1, layout->plan->report->height - 1};
    for (unsigned i = 0; i < 6; i++)
        layout->fields[4 + i] = (uint8_t)((uint64_t)sides[i / 3] >> 8 * (i % 3));
    return sides[0] >= 0 && sides[1] >= 0;
}

static const char *edit_vp8x(struct layout *layout)
{
    layout->pieces.added = (struct piece){"VP8X", .data = {layout->fields, VP8X_SIZE}};
    return set_canvas(layout) ? "add a VP8X chunk" : NULL;
}

static const char *edit_anim(struct layout *layout)
{
    edit_order(layout);
    layout->pieces.added = (struct piece){"ANIM", .data = {layout->fields, ANIM_SIZE}, .rank = 2};
    return "add an ANIM chunk, with a transparent background and playing for ever";
}

static const char *edit_fixed_size(struct layout *layout)
{
    struct bytes *data = &layout->found->data;
    const size_t size = layout->found->kind == KIND_VP8X ? VP8X_SIZE : ANIM_SIZE;
    if (data->size > size) {
        data->size = size;
        return "drop the bytes after the fields of";
    }
    memcpy(layout->fields, data->data, data->size);
    *data = (struct bytes){layout->fields, size};
    return size == ANIM_SIZE || set_canvas(layout) ? "fill in the missing fields of" : NULL;
}

/* The plane of a still image, or of the frame whose fields come before. */
static const char *edit_raw_alpha(struct layout *layout)
{
    const struct pixvet_report *report = layout->plan->report;
    uint64_t size = (uint64_t)report->width * (uint64_t)report->height;
    const struct piece *frame = layout->found;
    while (frame->is_in_frame)
        frame--;
    if (frame != layout->found)
        size = (uint64_t)((little_endian_32(frame->data.data + 6) & 0xffffff) + 1) *
               ((little_endian_32(frame->data.data + 9) & 0xffffff) + 1);
    if (layout->found->data.size <= size + 1)
        return NULL;
    layout->found->data.size = (size_t)size + 1;
    return "drop the bytes after the last pixel of";
}

static const char *edit_depth(struct layout *layout)
{
    layout->found->is_in_frame = false;
    return "end the frame without";
}

static const char *edit_metadata_depth(struct layout *layout)
{
    if (layout->found->kind != KIND_EXIF && layout->found->kind != KIND_XMP)
        return NULL;
    layout->found->is_in_frame = false;
    layout->found->rank = RANK_LAST;
    return "move out of its frame";
}

static const char *edit_exif_prefix(struct layout *layout)
{
    if (!HAS_AT(layout->found->data, 0, "Exif\0\0"))
        return NULL;
    layout->found->data = bytes_after(layout->found->data, 6);
    return "remove JPEG's prefix from";
}

/* Zero fill reads as a run of empty chunks, and has one finding. */
static const char *edit_out(struct layout *layout)
{
    struct piece *piece = layout->found;
    do
        piece++->is_dropped = true;
    while (piece < layout->pieces.end && piece->data.size == 0 &&
           little_endian_32(piece->fourcc) == 0);
    return "drop";
}

static const char *edit_out_duplicate(struct layout *layout)
{
    const struct piece *found = layout->found;
    for (const struct piece *other = found; other > layout->pieces.first;) {
        if (!(--other)->is_in_frame && found->is_in_frame)
            break;
        if (other->is_in_frame == found->is_in_frame && other->kind == found->kind &&
            other->data.size == found->data.size && has_at(other->data, 0, found->data)) {
            layout->found->is_dropped = true;
            return "drop an exact copy of";
        }
    }
    return NULL;
}

void add_padding(struct plan *plan)
{
    edit_layout(plan, edit_padding, WHOLE_FILE);
}

void sort_riff_chunks(struct plan *plan)
{
    edit_layout(plan, edit_order, WHOLE_FILE);
}

void add_vp8x(struct plan *plan)
{
    edit_layout(plan, edit_vp8x, WHOLE_FILE);
}

void add_anim(struct plan *plan)
{
    edit_layout(plan, edit_anim, WHOLE_FILE);
}

void fit_fixed_fields(struct plan *plan)
{
    edit_layout(plan, edit_fixed_size, ONE_CHUNK);
}

void shorten_raw_alpha(struct plan *plan)
{
    edit_layout(plan, edit_raw_alpha, EACH_CHUNK);
}

void lift_from_frame(struct plan *plan)
{
    edit_layout(plan, edit_depth, EACH_CHUNK);
}

void lift_metadata_from_frame(struct plan *plan)
{
    edit_layout(plan, edit_metadata_depth, EACH_CHUNK);
}

void strip_webp_exif_prefix(struct plan *plan)
{
    edit_layout(plan, edit_exif_prefix, EACH_CHUNK);
}

void drop_riff_chunk(struct plan *plan)
{
    edit_layout(plan, edit_out, EACH_CHUNK);
}

void drop_riff_duplicate(struct plan *plan)
{
    edit_layout(plan, edit_out_duplicate, EACH_CHUNK);
}

/* Remains that hold another chunk may be part of the picture. */
void drop_riff_remains(struct plan *plan)
{
    struct pieces pieces;
    end_plan(plan);
    if (!read_pieces(plan, &pieces))
        return;
    if (!pieces.remains_hold_chunk) {
        write_pieces(plan, &pieces);
        plan_describe(plan, pieces.has_remains ? "drop the bytes that form no whole chunk"
                                               : "end the file here, giving up whatever followed");
    }
    release(plan->session, pieces.first);
}
