#include "draft.h"

/* ---- Where the chunks put things ---- */

/* The fields of a chunk that place the images after it. The vertical ones follow the horizontal. */
static const struct placing {
    const char *type;
    bool is_png;           /* In the other format it is an unknown chunk. */
    uint8_t size;          /* Of each field. */
    uint8_t extent_at;     /* Of the width. */
    uint8_t extent_bias;   /* The field is so much less than the width. */
    uint8_t offset_at;     /* Of x. */
    uint8_t offset_factor; /* x is so many times the field; 0 if the chunk describes the canvas. */
} placings[] = {
    {"IHDR", true, 4, 0, 0, 0, 0},
    {"fcTL", true, 4, 0, 0, 8, 1},
    {"VP8X", false, 3, 4, 1, 0, 0},
    {"ANMF", false, 3, 6, 1, 0, 2},
};

/* Columns or rows of the canvas. */
struct interval {
    uint64_t start, length;
};

static const struct placing *placing_of(const struct chunk_file *file,
                                        const struct file_chunk *chunk)
{
    for (size_t i = 0; i < COUNT_OF(placings); i++)
        if (placings[i].is_png == file->is_png && chunk_is(chunk, placings[i].type))
            return &placings[i];
    return NULL;
}

static struct interval read_interval(const struct chunk_file *file, const struct file_chunk *chunk,
                                     bool rows)
{
    const struct placing *fields = placing_of(file, chunk);
    const size_t shift = rows ? fields->size : 0;
    return (struct interval){
        (uint64_t)chunk_number(file, chunk, fields->offset_at + shift, fields->size) *
            fields->offset_factor,
        (uint64_t)chunk_number(file, chunk, fields->extent_at + shift, fields->size) +
            fields->extent_bias};
}

static void write_interval(const struct chunk_file *file, struct file_chunk *chunk, bool rows,
                           struct interval interval)
{
    const struct placing *fields = placing_of(file, chunk);
    const size_t shift = rows ? fields->size : 0;
    chunk_set_number(file, chunk, fields->extent_at + shift, fields->size,
                     (uint32_t)(interval.length - fields->extent_bias));
    if (fields->offset_factor)
        chunk_set_number(file, chunk, fields->offset_at + shift, fields->size,
                         (uint32_t)(interval.start / fields->offset_factor));
}

void draft_images(struct chunk_file *file)
{
    enum {
        MOST_CELLS = 1 << 24
    };
    uint32_t width = 0, height = 0;
    size_t cells = 0;
    for (size_t i = 0; i < file->count && cells < MOST_CELLS; i++) {
        struct file_chunk *chunk = &file->chunks[i];
        if (placing_of(file, chunk)) {
            width = (uint32_t)read_interval(file, chunk, false).length;
            height = (uint32_t)read_interval(file, chunk, true).length;
        }
        chunk->image = draft_image_read(file, chunk, width, height);
        cells += chunk->image ? (size_t)chunk->image->width * chunk->image->height : 0;
    }
}

uint32_t canvas_side(const struct chunk_file *file, bool rows)
{
    for (const struct file_chunk *chunk = file->chunks; chunk < file->chunks + file->count;
         chunk++) {
        if (placing_of(file, chunk))
            return (uint32_t)read_interval(file, chunk, rows).length;
        if (chunk->image)
            return rows ? chunk->image->height : chunk->image->width;
    }
    return 0;
}

/* ---- Copies ---- */

struct chunk_file *draft_sketch(struct pool *pool, const struct chunk_file *file)
{
    struct chunk_file *sketch = pool_take(pool, 1, sizeof *sketch);
    *sketch = *file;
    sketch->pool = pool;
    sketch->chunks = memcpy(pool_take(pool, file->count, sizeof *file->chunks), file->chunks,
                            file->count * sizeof *file->chunks);
    return sketch;
}

struct chunk_file *draft_copy(struct pool *pool, const struct chunk_file *file)
{
    struct chunk_file *copy = draft_sketch(pool, file);
    copy->head.bytes = run_copy(pool, file->head);
    copy->tail.bytes = run_copy(pool, file->tail);
    for (struct file_chunk *chunk = copy->chunks; chunk < copy->chunks + copy->count; chunk++) {
        const size_t size = chunk->split_count * sizeof *chunk->splits;
        chunk->data.bytes = run_copy(pool, chunk->data);
        chunk->splits = size ? memcpy(pool_take(pool, size, 1), chunk->splits, size) : NULL;
        if (chunk->image)
            draft_edit_image(copy, chunk);
    }
    return copy;
}

/* ---- Edits ---- */

struct draft_image *draft_edit_image(const struct chunk_file *sketch, struct file_chunk *chunk)
{
    return chunk->image = draft_image_copy(sketch->pool, chunk->image);
}

void draft_recode(const struct chunk_file *sketch, struct file_chunk *chunk)
{
    chunk->data = draft_image_write(sketch->pool, chunk->image);
}

void draft_drop_chunks(struct chunk_file *sketch, size_t first, size_t count)
{
    memmove(sketch->chunks + first, sketch->chunks + first + count,
            (sketch->count - first - count) * sizeof *sketch->chunks);
    sketch->count -= count;
}

/* The part of `gap` that lies in `whole`, counted from the start of that. It spares one line. */
static struct interval overlap(struct interval whole, struct interval gap)
{
    const uint64_t whole_end = whole.start + whole.length, gap_end = gap.start + gap.length;
    const uint64_t start = whole.start > gap.start ? whole.start : gap.start;
    const uint64_t end = whole_end < gap_end ? whole_end : gap_end;
    if (end <= start)
        return (struct interval){0, 0};
    return end - start == whole.length ? (struct interval){1, whole.length - 1}
                                       : (struct interval){start - whole.start, end - start};
}

static struct interval without_gap(struct interval whole, struct interval gap, uint64_t canvas)
{
    const bool was_inside = whole.start + whole.length <= canvas;
    whole.length -= overlap(whole, gap).length;
    if (whole.start > gap.start)
        whole.start -= whole.start - gap.start < gap.length ? whole.start - gap.start : gap.length;
    if (was_inside && whole.start + whole.length > canvas - gap.length)
        whole.start = canvas - gap.length - whole.length;
    return whole;
}

bool draft_drop_lines(struct chunk_file *sketch, bool rows, uint32_t first, uint32_t count)
{
    const struct interval gap = {first, count};
    const uint32_t canvas = canvas_side(sketch, rows);
    if (!count || count >= canvas || first > canvas - count)
        return false;
    struct interval placed = {0, canvas};
    for (struct file_chunk *chunk = sketch->chunks; chunk < sketch->chunks + sketch->count;
         chunk++) {
        if (placing_of(sketch, chunk)) {
            placed = read_interval(sketch, chunk, rows);
            write_interval(sketch, chunk, rows, without_gap(placed, gap, canvas));
        } else if (chunk->image) {
            const struct interval cut = overlap(
                (struct interval){placed.start, rows ? chunk->image->height : chunk->image->width},
                gap);
            if (!cut.length)
                continue;
            if (!chunk->image->is_editable)
                return false;
            draft_image_drop(draft_edit_image(sketch, chunk), rows, (uint32_t)cut.start,
                             (uint32_t)cut.length);
            draft_recode(sketch, chunk);
        }
    }
    return true;
}

static bool belongs_to_animation(const struct file_chunk *chunk)
{
    return chunk->is_in_frame ||
           (strlen(chunk->type) == 4 && strstr("IDAT acTL fcTL fdAT ANIM ANMF", chunk->type));
}

bool draft_isolate_frame(struct chunk_file *sketch, size_t index)
{
    const struct file_chunk opener = sketch->chunks[index];
    struct file_chunk *header = chunk_file_find(sketch, sketch->is_png ? "IHDR" : "VP8X", 0);
    if (!header || !placing_of(sketch, &opener) || !placing_of(sketch, &opener)->offset_factor)
        return false;
    for (int rows = 0; rows < 2; rows++)
        write_interval(sketch, header, rows, read_interval(sketch, &opener, rows));
    size_t kept = 0;
    bool is_chosen = false;
    for (size_t i = 0; i < sketch->count; i++) {
        struct file_chunk chunk = sketch->chunks[i];
        const bool is_content =
            chunk.is_in_frame || chunk_is(&chunk, "IDAT") || chunk_is(&chunk, "fdAT");
        is_chosen = placing_of(sketch, &chunk) ? i == index : is_chosen;
        if (belongs_to_animation(&chunk) && !(is_chosen && is_content))
            continue;
        if (chunk_is(&chunk, "fdAT"))
            memcpy(chunk.type, "IDAT", 4);
        chunk.is_in_frame = chunk.is_numbered = false;
        chunk.faults.number = 0;
        sketch->chunks[kept++] = chunk;
    }
    sketch->count = kept;
    return true;
}
