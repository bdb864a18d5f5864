#include "vp8l_plan.h"

#include "corpus/writers/riff_writer.h"
#include "corpus/writers/vp8l_writer.h"
#include "tracing.h"

enum {
    MOST_EVENTS = 1 << 20,
    MOST_GROUPS = 1 << 12,
    LITERALS = 256,
    LENGTHS = 24,
};

struct plan_reader {
    struct pool *pool;
    struct vp8l_plan plan;
    bool is_faulty;
    enum coded_role role;
    int role_depth;
    unsigned bundle_bits;
    struct transform_plan *transform, spare; /* A repeated transform goes to the spare. */

    /* The tokens of an element grid, while one is being read. */
    struct element_grid *grid;
    struct pixel_token *tokens;
    size_t token_count, capacity;
};

static uint32_t blocks_in(uint32_t size, unsigned bits)
{
    return ((size - 1) >> bits) + 1;
}

/* ---- Element grids ---- */

static void begin_grid(struct plan_reader *reader, enum transform_kind kind)
{
    const unsigned bits = reader->transform->size_bits;
    reader->grid = &reader->plan.grids[kind];
    *reader->grid =
        (struct element_grid){NULL, blocks_in(reader->plan.width, bits + reader->bundle_bits),
                              bits + reader->bundle_bits, bits};
    reader->capacity = (size_t)reader->grid->columns * blocks_in(reader->plan.height, bits);
    reader->tokens = pool_take(reader->pool, reader->capacity, sizeof *reader->tokens);
    reader->token_count = 0;
}

/* RFC 9649 3.6.2.2: the value of a prefix whose extra bits are all zero. */
static uint32_t lowest_value(uint32_t prefix)
{
    return prefix < 4 ? prefix + 1 : ((2 + prefix % 2) << (prefix - 2) / 2 % 24) + 1;
}

static void read_token_part(struct plan_reader *reader, const struct pixvet_trace_event *event)
{
    const uint32_t value = (uint32_t)event->value;
    if (is_field(event, "green, length or cache symbol") && reader->token_count < reader->capacity)
        reader->tokens[reader->token_count++] =
            value < LITERALS ? (struct pixel_token){PIXEL_LITERAL, value << 8, 0}
            : value < LITERALS + LENGTHS
                ? (struct pixel_token){PIXEL_COPY, 0, lowest_value(value - LITERALS)}
                : (struct pixel_token){PIXEL_CACHED, value - LITERALS - LENGTHS, 0};
    if (!reader->token_count)
        return;
    struct pixel_token *token = &reader->tokens[reader->token_count - 1];
    if (is_field(event, "red"))
        token->value |= value << 16;
    else if (is_field(event, "blue") || is_field(event, "distance extra bits"))
        token->value += value;
    else if (is_field(event, "alpha"))
        token->value |= value << 24;
    else if (is_field(event, "length extra bits"))
        token->length += value;
    else if (is_field(event, "distance prefix code"))
        token->value = lowest_value(value);
}

static void end_grid(struct plan_reader *reader)
{
    size_t spelled = 0;
    for (size_t i = 0; i < reader->token_count; i++)
        spelled += reader->tokens[i].kind == PIXEL_COPY ? reader->tokens[i].length : 1;
    if (!reader->is_faulty && spelled == reader->capacity) {
        const struct pixel_coding coding = {reader->plan.options.coding[reader->role].cache_bits,
                                            .tokens = reader->tokens};
        const uint32_t columns = reader->grid->columns;
        reader->grid->elements = picture_argb(
            vp8l_expand(reader->pool, columns, (uint32_t)(spelled / columns), &coding));
    }
    reader->grid = NULL;
}

/* ---- The rest of the stream ---- */

static void begin_transform(struct plan_reader *reader, enum transform_kind kind)
{
    struct vp8l_options *options = &reader->plan.options;
    bool is_repeated = false;
    for (unsigned i = 0; i < options->transform_count; i++)
        is_repeated |= options->transforms[i].kind == kind;
    reader->transform =
        is_repeated ? &reader->spare : &options->transforms[options->transform_count++];
    reader->transform->kind = kind;
}

static void begin_group(struct plan_reader *reader, const struct pixvet_trace_event *event)
{
    static const char *const names[CODED_ROLES] = {
        "ARGB image", "predictor image", "color transform image", "color table", "entropy image"};
    for (enum coded_role role = AS_ARGB; role < CODED_ROLES; role++) {
        if (strcmp(event->name, names[role]) != 0)
            continue;
        reader->role = role;
        reader->role_depth = event->depth;
        if (role == AS_PREDICTOR || role == AS_COLOR)
            begin_grid(reader, role == AS_PREDICTOR ? PREDICTING : CROSS_COLOR);
    }
    unsigned *groups = &reader->plan.options.group_count;
    *groups += reader->role == AS_ARGB && *groups < MOST_GROUPS &&
               !strcmp(event->name, "prefix code group");
}

static void read_plan_field(struct plan_reader *reader, const struct pixvet_trace_event *event)
{
    struct vp8l_plan *plan = &reader->plan;
    const unsigned value = (unsigned)event->value;
    if (reader->grid)
        read_token_part(reader, event);
    if (is_field(event, "green, length or cache symbol")) {
        plan->has_copies |= value >= LITERALS && value < LITERALS + LENGTHS;
        plan->has_cache_hits |= value >= LITERALS + LENGTHS;
    } else if (is_field(event, "simple code")) {
        *(value ? &plan->has_simple_codes : &plan->has_normal_codes) = true;
    } else if (is_field(event, "max_symbol present")) {
        plan->has_max_symbol |= value;
    } else if (is_field(event, "transform_type")) {
        begin_transform(reader, (enum transform_kind)(value % TRANSFORM_KINDS));
    } else if (is_field(event, "size_bits - 2")) {
        reader->transform->size_bits = value + 2;
    } else if (is_field(event, "color_table_size - 1")) {
        reader->transform->table_size = value + 1;
        reader->bundle_bits = value < 2 ? 3 : value < 4 ? 2 : value < 16;
    } else if (is_field(event, "color_cache_code_bits")) {
        plan->options.coding[reader->role].cache_bits = value <= 11 ? value : 0;
    } else if (is_field(event, "prefix_bits - 2")) {
        plan->options.prefix_bits = value + 2;
    }
}

static void follow_stream(void *user, const struct pixvet_trace_event *event)
{
    struct plan_reader *reader = user;
    if (event->kind == PIXVET_TRACE_FIELD) {
        read_plan_field(reader, event);
    } else if (event->kind == PIXVET_TRACE_GROUP) {
        begin_group(reader, event);
    } else if (event->kind == PIXVET_TRACE_FINDING) {
        reader->is_faulty |= !event->finding->rule->pixels_survive;
    } else if (event->kind == PIXVET_TRACE_END && event->depth == reader->role_depth) {
        if (reader->grid)
            end_grid(reader);
        reader->role = AS_ARGB;
    }
}

struct vp8l_plan vp8l_plan_of(struct pool *pool, struct byte_run stream)
{
    const struct file_chunk chunk = {.data = stream};
    const uint32_t header = chunk_number(&(struct chunk_file){.is_png = false}, &chunk, 1, 4);
    struct plan_reader reader = {
        pool, .plan = {.width = (header & 0x3fff) + 1, .height = (header >> 14 & 0x3fff) + 1}};
    reader.transform = &reader.spare;
    trace_file(run_of(lossless_file(buf_of(pool, stream.bytes, stream.size))), PIXVET_TRACE_SYMBOLS,
               MOST_EVENTS, follow_stream, &reader);
    return reader.plan;
}

struct byte_run vp8l_of_alph(struct pool *pool, struct byte_run alph, uint32_t width,
                             uint32_t height)
{
    struct buf *stream = buf_new(pool);
    put_vp8l_header(stream, width, height, true);
    put_bytes(stream, run_from(alph, 1).bytes, run_from(alph, 1).size);
    return run_of(stream);
}
