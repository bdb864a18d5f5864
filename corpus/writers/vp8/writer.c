/* RFC 6386 9.1 and 9.5: the frame as a whole, and the ends of its partitions. */
#include "writer.h"

#include "loop_filter.h"
#include "reconstruct.h"
#include "syntax.h"

/* Where the parts of the frame lie, once its missing bytes are gone. */
struct layout {
    unsigned count; /* Of partitions, the first one included. */
    size_t starts[KEYFRAME_MAX_PARTITIONS], sizes[KEYFRAME_MAX_PARTITIONS];
    size_t table_at, size;
};

struct frame_writer {
    struct frame_coder coder;
    struct layout layout;
    struct buf *out;
};

static size_t shortest_flush(const struct bool_coder *bools)
{
    return (size_t)((bools->doublings + 8 + 7) / 8);
}

static size_t longest_flush(const struct bool_coder *bools)
{
    return (size_t)(bools->doublings / 8) + 4;
}

static size_t size_of(const struct bool_coder *bools, struct partition_finish finish)
{
    switch (finish.kind) {
    case FINISH_SHORTEST:
        return shortest_flush(bools);
    case FINISH_LONGEST:
    case FINISH_STRAY_BIT:
        return longest_flush(bools);
    case FINISH_TOO_LONG:
        return longest_flush(bools) + 1 + finish.amount % 0x10000;
    case FINISH_BARE:
        return bools->needed;
    case FINISH_CUT:
        return bools->needed ? bools->needed - 1 - finish.amount % bools->needed : 0;
    case FINISH_EMPTY:
        return 0;
    default:
        return (size_t)(bools->doublings / 8) + 2;
    }
}

static struct layout lay_out(const struct frame_coder *coder)
{
    const struct keyframe *frame = coder->frame;
    struct layout layout = {1 + (1U << frame->log2_partitions), .size = KEYFRAME_PLAIN_BYTES};
    for (unsigned i = 0; i < layout.count; i++) {
        layout.starts[i] = layout.size;
        layout.sizes[i] = size_of(&coder->partitions[i], frame->finishes[i]);
        layout.size += layout.sizes[i];
        if (i == 0) {
            layout.table_at = layout.size;
            layout.size += 3 * (size_t)(layout.count - 2);
        }
    }
    const size_t coded = layout.size - KEYFRAME_PLAIN_BYTES, last = layout.count - 1;
    layout.size -= frame->missing_bytes < coded ? frame->missing_bytes : coded;
    layout.sizes[last] = layout.size > layout.starts[last] ? layout.size - layout.starts[last] : 0;
    return layout;
}

/* sizes may be NULL. */
static void code_frame(struct frame_coder *coder, struct keyframe *frame, const size_t *sizes,
                       int64_t clamped_block)
{
    *coder = (struct frame_coder){frame, .clamped_block = clamped_block};
    for (unsigned i = 0; i < KEYFRAME_MAX_PARTITIONS; i++)
        coder->partitions[i] = bool_writer(frame->pool, sizes ? sizes[i] : SIZE_MAX);
    code_frame_header(coder);
    code_macroblocks(coder);
}

/* ---- The bytes ---- */

static void put_partition(struct frame_writer *w, unsigned index)
{
    struct bool_coder *bools = &w->coder.partitions[index];
    const struct partition_finish finish = w->coder.frame->finishes[index];
    const size_t size = w->layout.sizes[index], start = w->out->size;
    if (finish.kind == FINISH_HIGH)
        raise_bottom(bools, 1 + finish.amount % (bools->range - 1));
    for (size_t i = 0; i < size; i++)
        put_u8(w->out, i < bools->size ? bools->bottom[i] : 0);
    if (size && finish.kind == FINISH_STRAY_BIT)
        w->out->data[start + size - 1] |= 1;
    if (size && finish.kind == FINISH_OPENS_FF)
        w->out->data[start] = 0xff;
}

static void put_frame(struct frame_writer *w)
{
    const struct keyframe *frame = w->coder.frame;
    put_bits(w->out, 0, 1); /* A key frame. */
    put_bits(w->out, frame->version, 3);
    put_bits(w->out, !frame->hidden, 1);
    put_bits(w->out, (uint32_t)w->layout.sizes[0], 19);
    put_text(w->out, "\x9d\x01\x2a");
    put_le16(w->out, frame->width | frame->horizontal_scale << 14);
    put_le16(w->out, frame->height | frame->vertical_scale << 14);
    put_partition(w, 0);
    for (unsigned i = 1; i + 1 < w->layout.count; i++)
        put_le24(w->out, (uint32_t)w->layout.sizes[i]);
    for (unsigned i = 1; i < w->layout.count; i++)
        put_partition(w, i);
    buf_truncate(w->out, w->layout.size);
}

/* ---- The findings, in the order in which a decoder meets them ---- */

static void mark(const struct frame_writer *w, struct coded_finding finding)
{
    const size_t size = w->layout.sizes[finding.partition], read = (size_t)(finding.doublings / 8);
    const int64_t offset =
        (int64_t)(w->layout.starts[finding.partition] + (read < size ? read : size));
    struct mark *made =
        (finding.error ? expect_error_at : expect_warning_at)(w->out, offset, finding.rule);
    made->partition = finding.partition;
    made->macroblock = finding.macroblock;
    if (finding.macroblock != UNSTATED) {
        made->row = finding.macroblock / keyframe_columns(w->coder.frame) * 16;
        made->column = finding.macroblock % keyframe_columns(w->coder.frame) * 16;
    }
}

/* These return whether a decoder gets past their part. */
static bool mark_plain_bytes(const struct frame_writer *w)
{
    const struct keyframe *frame = w->coder.frame;
    if (frame->version % 8 > 3) {
        expect_error_at(w->out, 0, "vp8/version")->at += 1;
        return false;
    }
    if (frame->hidden)
        expect_warning_at(w->out, 0, "vp8/hidden-frame")->at += 4;
    if (w->layout.size < w->layout.table_at)
        expect_error_at(w->out, 0, "vp8/first-partition")->at += 5;
    return w->layout.size >= w->layout.table_at;
}

static bool mark_coded(const struct frame_writer *w, bool in_header)
{
    const struct frame_coder *coder = &w->coder;
    for (unsigned i = 0; i < coder->finding_count; i++) {
        if ((coder->findings[i].macroblock == UNSTATED) != in_header)
            continue;
        mark(w, coder->findings[i]);
        if (coder->failed && i + 1 == coder->finding_count)
            return false;
    }
    return true;
}

static bool mark_partition_table(const struct frame_writer *w)
{
    const struct layout *layout = &w->layout;
    if (layout->size < layout->starts[layout->count - 1]) {
        expect_error_at(w->out, (int64_t)layout->table_at, "vp8/token-partitions");
        return false;
    }
    for (unsigned i = 1; i < layout->count; i++) {
        if (!layout->sizes[i] && (i <= keyframe_rows(w->coder.frame) || i + 1 == layout->count)) {
            mark(w, (struct coded_finding){"vp8/partition-short", true, i, 0, UNSTATED});
            return false;
        }
    }
    return true;
}

static bool is_flushed_with_zeros(const struct frame_writer *w, unsigned index)
{
    const enum finish_kind kind = w->coder.frame->finishes[index].kind;
    const bool is_whole = w->layout.sizes[index] == longest_flush(&w->coder.partitions[index]);
    return kind != FINISH_HIGH && kind != FINISH_OPENS_FF &&
           (kind != FINISH_STRAY_BIT || !is_whole);
}

static void mark_partition_ends(const struct frame_writer *w)
{
    for (unsigned i = 0; i < w->layout.count; i++) {
        const struct bool_coder *bools = &w->coder.partitions[i];
        struct coded_finding finding = {NULL, false, i, bools->doublings, UNSTATED};
        if (w->layout.sizes[i] < shortest_flush(bools) || w->layout.sizes[i] > longest_flush(bools))
            finding.rule = "vp8/partition-length";
        else if (!is_flushed_with_zeros(w, i))
            finding.rule = "vp8/partition-end";
        if (finding.rule)
            mark(w, finding);
    }
}

/* ---- Both ---- */

/* The first pass settles the fields and the sizes; a second finds where a decoder would object. */
static struct coded_keyframe write_frame(const struct keyframe *original, bool with_pixels)
{
    struct keyframe *frame = keyframe_copy(original);
    struct frame_writer w = {.out = buf_new(frame->pool)};
    code_frame(&w.coder, frame, NULL, UNSTATED);
    w.layout = lay_out(&w.coder);

    struct yuv_planes planes = {0};
    int64_t clamped = UNSTATED;
    if (with_pixels) {
        planes = yuv_new(frame->pool, frame->width, frame->height);
        const int64_t first_clamped = keyframe_reconstruct(frame, &planes);
        clamped = frame->never_clamps ? first_clamped : UNSTATED;
    }
    bool is_cut = false;
    for (unsigned i = 0; i < w.layout.count; i++)
        is_cut |= w.layout.sizes[i] < w.coder.partitions[i].needed;
    if (is_cut || clamped != UNSTATED)
        code_frame(&w.coder, frame, w.layout.sizes, clamped);

    put_frame(&w);
    struct coded_keyframe coded = {.data = w.out};
    if (!mark_plain_bytes(&w) || !mark_coded(&w, true) || !mark_partition_table(&w) ||
        !mark_coded(&w, false))
        return coded;
    mark_partition_ends(&w);
    if (with_pixels) {
        keyframe_filter(frame, &planes);
        coded.planes = yuv_cropped(frame->pool, &planes);
        coded.picture = yuv_picture(frame->pool, &planes);
    }
    return coded;
}

struct coded_keyframe keyframe_write(const struct keyframe *frame)
{
    return write_frame(frame, true);
}

struct buf *keyframe_data(const struct keyframe *frame)
{
    return write_frame(frame, false).data;
}
