#include "fuzz-targets/mutator/fields.h"

#include <stdlib.h>
#include <string.h>

#include "core/lifetime.h"
#include "fuzz-targets/support/bare_stream.h"
#include "reference/reference.h"

enum {
    MOST_FIELDS = 2048,
    MOST_PIXELS = 1 << 13,
};

/* Where the fields of a stream start, in bits. Each ends where the next one starts. */
struct map {
    size_t count;
    size_t starts[MOST_FIELDS + 1];
    size_t structure_count;
    size_t structures[MOST_FIELDS + 1]; /* the index of the first field of each */
    size_t trailing_bit;
};

static void record(void *user, const struct pixvet_trace_event *event)
{
    struct map *map = user;
    if (event->kind == PIXVET_TRACE_END || event->offset < 0)
        return;
    const size_t bit = (size_t)event->offset * 8 + (size_t)event->bit;
    if (event->kind == PIXVET_TRACE_FINDING) {
        if (event->finding->rule == pixvet_rule_at(RULE_VP8L_TRAILING_DATA))
            map->trailing_bit = bit;
        return;
    }
    if (map->count == MOST_FIELDS || map->structure_count == MOST_FIELDS)
        return;
    if (map->count == 0 || bit > map->starts[map->count - 1])
        map->starts[map->count++] = bit;
    if (event->kind == PIXVET_TRACE_GROUP)
        map->structures[map->structure_count++] = map->count - 1;
}

static void survey(struct map *map, enum stream_kind kind, struct span bytes,
                   enum pixvet_trace_level level)
{
    map->count = map->structure_count = map->trailing_bit = 0;
    struct pixvet_options options = default_options;
    options.max_metadata = MOST_PIXELS;
    options.max_prefix_groups = 64;
    options.trace = record;
    options.trace_user = map;
    options.trace_level = level;

    const struct pixvet_input input = pixvet_input_memory(bytes.data, bytes.size);
    struct session session;
    if (!session_open(&session, &input, &options))
        abort();
    session.engine = &reference_engine;
    struct job job;
    if (kind == ZLIB_STREAM) {
        struct buffer inflated = {0};
        const struct job whole_stream = bare_zlib_job(bytes.size, &inflated);
        reference_engine.run(&session, &whole_stream, &(struct facts){0});
        release(&session, inflated.data);
    } else if (bare_vp8l_job(bytes.data, bytes.size, MOST_PIXELS, &job)) {
        reference_engine.run(&session, &job, &(struct facts){0});
    }
    pixvet_report_free(session_close(&session));
    map->starts[map->count] = bytes.size * 8;
    map->structures[map->structure_count] = map->count;
}

struct bit_range {
    size_t start, end;
};

static bool bit_at(const struct blob *stream, size_t bit)
{
    return bit / 8 < stream->size && (stream->data[bit / 8] >> bit % 8 & 1);
}

/* Rebuilds the stream from ranges of itself. */
static void assemble(struct blob *stream, const struct bit_range *ranges, size_t count)
{
    size_t bits = 0;
    for (size_t i = 0; i < count; i++)
        bits += ranges[i].end - ranges[i].start;
    struct blob result = {0};
    blob_resize(&result, (bits + 7) / 8);
    for (size_t i = 0, to = 0; i < count; i++)
        for (size_t from = ranges[i].start; from < ranges[i].end; from++, to++)
            result.data[to / 8] |= (uint8_t)(bit_at(stream, from) << to % 8);
    free(stream->data);
    *stream = result;
}

static void change_value(struct dice *dice, struct blob *stream, struct bit_range field)
{
    const size_t width = field.end - field.start < 16 ? field.end - field.start : 16;
    const size_t shift = field.start % 8, mask = (((size_t)1 << width) - 1) << shift;
    const size_t word = number_at(whole(stream), field.start / 8, 4, LOW_FIRST);
    const size_t old = word >> shift;
    const size_t values[] = {old + 1, old - 1, 0, SIZE_MAX - below(dice, 5), below(dice, 1 << 16)};
    set_number(stream, field.start / 8, 4, LOW_FIRST,
               (word & ~mask) | (PICK(dice, values) << shift & mask));
}

static struct bit_range field_range(const struct map *map, size_t index)
{
    return (struct bit_range){map->starts[index], map->starts[index + 1]};
}

/* A structure is picked first, so that a lone header field weighs as much as a long code. */
static size_t some_field(struct dice *dice, const struct map *map)
{
    if (map->structure_count == 0 || one_in(dice, 3))
        return below(dice, map->count);
    const size_t *structure = &map->structures[below(dice, map->structure_count)];
    return structure[0] + below(dice, structure[1] - structure[0]);
}

/* One field, or a run of whole structures such as a transform or a prefix code. */
static struct bit_range some_part(struct dice *dice, const struct map *map)
{
    if (map->structure_count == 0 || one_in(dice, 2))
        return field_range(map, some_field(dice, map));
    const size_t first = below(dice, map->structure_count);
    const size_t left = map->structure_count - first;
    const size_t last = first + 1 + (one_in(dice, 2) ? 0 : below(dice, left < 10 ? left : 10));
    return (struct bit_range){map->starts[map->structures[first]],
                              map->starts[map->structures[last]]};
}

/* Two lengths of one code, swapped, still make a complete code. */
static void swap_fields(struct dice *dice, const struct map *map, struct blob *stream)
{
    const size_t first = some_field(dice, map), second = first + 1 + below(dice, 12);
    if (second >= map->count)
        return;
    const struct bit_range a = field_range(map, first), b = field_range(map, second);
    const struct bit_range order[] = {
        {0, a.start}, b, {a.end, b.start}, a, {b.end, stream->size * 8}};
    assemble(stream, order, COUNT_OF(order));
}

/* Removes a part, repeats it, or puts a copy of another part in its place. */
static void replace_part(struct dice *dice, const struct map *map, struct blob *stream)
{
    const struct bit_range old = some_part(dice, map);
    const struct bit_range none = {0, 0}, other = some_part(dice, map);
    const struct bit_range choices[][2] = {{none, none}, {old, old}, {other, none}, {other, old}};
    const struct bit_range *added = PICK(dice, choices);
    const struct bit_range order[] = {
        {0, old.start}, added[0], added[1], {old.end, stream->size * 8}};
    assemble(stream, order, COUNT_OF(order));
}

void edit_fields(struct dice *dice, enum stream_kind kind, struct blob *stream)
{
    struct map map;
    survey(&map, kind, whole(stream), one_in(dice, 3) ? PIXVET_TRACE_SYMBOLS : PIXVET_TRACE_BLOCKS);
    if (map.count == 0)
        return;
    if (one_in(dice, 2))
        change_value(dice, stream, field_range(&map, some_field(dice, &map)));
    else if (one_in(dice, 2))
        swap_fields(dice, &map, stream);
    else
        replace_part(dice, &map, stream);
}

size_t vp8l_end_bit(struct span stream)
{
    struct map map;
    survey(&map, VP8L_STREAM, stream, PIXVET_TRACE_CHUNKS);
    return map.trailing_bit;
}
