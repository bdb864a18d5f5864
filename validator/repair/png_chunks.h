/* Finding and rewriting the chunks of a PNG within a plan. */
#ifndef REPAIR_PNG_CHUNKS_H
#define REPAIR_PNG_CHUNKS_H

#include "framing/png.h"
#include "repair/plan.h"

/* The whole chunks that the lengths lead to, up to IEND. */
struct chunk_range {
    const struct png_chunk *first, *end;
};

struct chunk_range png_chunks_of(struct plan *plan);
/* Just past the last of them. */
uint64_t png_chunks_end(struct plan *plan);

/* types is a run such as "IDATfdAT". */
bool chunk_is_one_of(const struct png_chunk *chunk, const char *types);
/* NULL if the file has none of these. */
const struct png_chunk *first_png_chunk(struct plan *plan, const char *types);

/* The chunk that holds the finding, which the plan then counts as taken; or NULL. */
const struct png_chunk *take_chunk(struct plan *plan);
/* The same if its CRC is right. Rewriting any other would hide its damage. */
const struct png_chunk *take_sound_chunk(struct plan *plan);

static inline struct bytes chunk_bytes(const struct plan *plan, const struct png_chunk *chunk)
{
    return (struct bytes){plan->file.data + chunk_data(chunk), chunk->length};
}

/* Puts a chunk whose data is these parts in turn. */
void put_chunk_parts(struct plan *plan, const void *type, const struct bytes *parts, size_t count);

#define PUT_CHUNK(plan, type, ...)                                                                 \
    put_chunk_parts(plan, type, (const struct bytes[]){__VA_ARGS__},                               \
                    sizeof((const struct bytes[]){__VA_ARGS__}) / sizeof(struct bytes))

/* Opens its place for others. */
void cut_out_chunk(struct plan *plan, const struct png_chunk *chunk);
/* Replaces `count` bytes of the chunk's data from index on. */
void splice_chunk(struct plan *plan, const struct png_chunk *chunk, size_t index, size_t count,
                  struct bytes with);
void set_chunk_number(struct plan *plan, const struct png_chunk *chunk, size_t index,
                      uint32_t value);

/* The fields of IHDR that repairs need. False if it is not sound. */
struct png_format {
    uint32_t width, height;
    unsigned bit_depth, color_type;
    bool interlaced;
};

bool read_png_format(struct plan *plan, struct png_format *format);

struct chunk_name {
    char text[CHUNK_NAME_SIZE];
};

static inline struct chunk_name name_of_chunk(const struct png_chunk *chunk)
{
    struct chunk_name name;
    escape_bytes(name.text, sizeof name.text, chunk->type, sizeof chunk->type);
    return name;
}

#define NO_BYTES ((struct bytes)LITERAL(""))

#endif
