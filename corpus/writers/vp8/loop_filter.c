#include "loop_filter.h"

#include "reconstruct.h"

#include <stdlib.h>

/* 15.4 */
struct edge_rule {
    bool simple, between_macroblocks;
    int edge_limit, interior_limit, variance_limit;
};

static struct edge_rule rule_for(const struct keyframe *frame, int level, bool between_macroblocks)
{
    const int sharpness = (int)frame->sharpness;
    int interior = sharpness ? clamp_to(level >> (sharpness > 4 ? 2 : 1), 9 - sharpness) : level;
    interior += !interior;
    return (struct edge_rule){frame->simple_filter, between_macroblocks,
                              2 * (level + 2 * between_macroblocks) + interior, interior,
                              (level >= 15) + (level >= 40)};
}

static int as_int8(int value)
{
    return clamp_to(value + 128, 255) - 128;
}

/* The samples on a line across an edge. `after` is the first one past the edge. */
struct crossing {
    uint8_t *after;
    ptrdiff_t step;
};

static int sample(struct crossing line, int index)
{
    return line.after[index * line.step];
}

/* The largest change between neighbours on the same side, as far as `depth` from the edge. */
static int roughness(struct crossing line, int depth)
{
    int most = 0;
    for (int i = 0; i < depth; i++) {
        const int after = abs(sample(line, i + 1) - sample(line, i));
        const int before = abs(sample(line, -i - 2) - sample(line, -i - 1));
        most = after > most ? after : most;
        most = before > most ? before : most;
    }
    return most;
}

/* Moves the two samples at a depth towards each other. */
static void draw_together(struct crossing line, int depth, int rise, int fall)
{
    line.after[(-depth - 1) * line.step] = (uint8_t)clamp_to(sample(line, -depth - 1) + rise, 255);
    line.after[depth * line.step] = (uint8_t)clamp_to(sample(line, depth) - fall, 255);
}

/* 15.2 and 15.3 */
static void filter_line(struct crossing line, const struct edge_rule *rule)
{
    const int inner = sample(line, 0) - sample(line, -1),
              outer = sample(line, -2) - sample(line, 1);
    if (abs(inner) * 2 + abs(outer) / 2 > rule->edge_limit ||
        (!rule->simple && roughness(line, 3) > rule->interior_limit))
        return;
    const bool narrow = rule->simple || roughness(line, 1) > rule->variance_limit;
    const int jump =
        as_int8(3 * inner + (narrow || rule->between_macroblocks ? as_int8(outer) : 0));
    if (!narrow && rule->between_macroblocks) {
        for (int depth = 0; depth < 3; depth++) {
            const int share = shifted_down((27 - 9 * depth) * jump + 63, 7);
            draw_together(line, depth, share, share);
        }
        return;
    }
    const int fall = shifted_down(as_int8(jump + 4), 3), half = shifted_down(fall + 1, 1);
    draw_together(line, 0, shifted_down(as_int8(jump + 3), 3), fall);
    if (!narrow)
        draw_together(line, 1, half, half);
}

static bool has_inner_edges(const struct keyframe_macroblock *macroblock)
{
    for (unsigned i = 0; i < KEYFRAME_BLOCKS; i++)
        if (keyframe_block_has_tokens(&macroblock->blocks[i]))
            return true;
    return macroblock->luma_mode == WHOLE_SPLIT;
}

/* 15.1: the vertical edges from the left, then the horizontal ones from the top. */
static void filter_macroblock(const struct keyframe *frame, const struct sample_plane *plane,
                              size_t index)
{
    const struct keyframe_macroblock *macroblock = &frame->macroblocks[index];
    const int level = keyframe_level(frame, macroblock, true), side = (int)plane->side;
    if (!level)
        return;
    const int reach = has_inner_edges(macroblock) ? side : 1;
    const size_t place[2] = {index % keyframe_columns(frame), index / keyframe_columns(frame)};
    const ptrdiff_t steps[2] = {1, (ptrdiff_t)plane->stride};
    uint8_t *corner = sample_at(plane, place[0] * plane->side, place[1] * plane->side);
    for (int axis = 0; axis < 2; axis++) {
        for (int edge = place[axis] ? 0 : 4; edge < reach; edge += 4) {
            const struct edge_rule rule = rule_for(frame, level, edge == 0);
            for (int i = 0; i < side; i++)
                filter_line(
                    (struct crossing){corner + edge * steps[axis] + i * steps[!axis], steps[axis]},
                    &rule);
        }
    }
}

void keyframe_filter(const struct keyframe *frame, const struct yuv_planes *planes)
{
    for (int plane = 0; plane < (frame->simple_filter ? 1 : 3); plane++)
        for (size_t i = 0; i < keyframe_macroblock_count(frame); i++)
            filter_macroblock(frame, &planes->of[plane], i);
}
