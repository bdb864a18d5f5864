#include "repair/png_chunks.h"

#include "framing/signatures.h"

struct chunk_range png_chunks_of(struct plan *plan)
{
    static const struct png_chunk none;
    struct png_list list = {PNG_SIGNATURE_SIZE, plan->file.size};
    struct png_chunk chunk;
    if (!plan->png_chunks.data && HAS_AT(plan->file, 0, PNG_SIGNATURE))
        while (next_png_chunk(plan->session, &list, &chunk) && chunk_end(&chunk) <= list.end &&
               buffer_append(plan->session, &plan->png_chunks, &chunk, sizeof chunk))
            if (chunk_is(&chunk, "IEND"))
                break;
    const struct png_chunk *first =
        plan->png_chunks.data ? (struct png_chunk *)plan->png_chunks.data : &none;
    return (struct chunk_range){first, first + plan->png_chunks.size / sizeof chunk};
}

uint64_t png_chunks_end(struct plan *plan)
{
    const struct chunk_range all = png_chunks_of(plan);
    return all.first == all.end ? PNG_SIGNATURE_SIZE : chunk_end(all.end - 1);
}

bool chunk_is_one_of(const struct png_chunk *chunk, const char *types)
{
    for (; *types; types += 4)
        if (chunk_is(chunk, types))
            return true;
    return false;
}

const struct png_chunk *first_png_chunk(struct plan *plan, const char *types)
{
    const struct chunk_range all = png_chunks_of(plan);
    for (const struct png_chunk *chunk = all.first; chunk < all.end; chunk++)
        if (chunk_is_one_of(chunk, types))
            return chunk;
    return NULL;
}

const struct png_chunk *take_chunk(struct plan *plan)
{
    struct chunk_range range = png_chunks_of(plan);
    while (range.first < range.end) {
        const struct png_chunk *middle = range.first + (range.end - range.first) / 2;
        if (finding_offset(plan) < middle->offset) {
            range.end = middle;
        } else if (finding_offset(plan) >= chunk_end(middle)) {
            range.first = middle + 1;
        } else {
            plan->taken_up_to = chunk_end(middle);
            return middle;
        }
    }
    return NULL;
}

const struct png_chunk *take_sound_chunk(struct plan *plan)
{
    const struct png_chunk *chunk = take_chunk(plan);
    return chunk && chunk_crc_matches(plan->session, chunk) ? chunk : NULL;
}

void put_chunk_parts(struct plan *plan, const void *type, const struct bytes *parts, size_t count)
{
    const struct engine *engine = plan->session->engine;
    uint64_t length = 0;
    for (size_t i = 0; i < count; i++)
        length += parts[i].size;
    plan_put_big_endian(plan, (uint32_t)length);
    plan_put(plan, type, 4);
    uint32_t crc = engine->crc(0, type, 4);
    for (size_t i = 0; i < count; i++) {
        plan_put(plan, parts[i].data, parts[i].size);
        crc = engine->crc(crc, parts[i].data, parts[i].size);
    }
    plan_put_big_endian(plan, crc);
}

void cut_out_chunk(struct plan *plan, const struct png_chunk *chunk)
{
    plan_replace(plan, chunk->offset, chunk_end(chunk) - chunk->offset);
}

void splice_chunk(struct plan *plan, const struct png_chunk *chunk, size_t index, size_t count,
                  struct bytes with)
{
    const struct bytes data = chunk_bytes(plan, chunk);
    cut_out_chunk(plan, chunk);
    PUT_CHUNK(plan, chunk->type, {data.data, index}, with, bytes_after(data, index + count));
}

void set_chunk_number(struct plan *plan, const struct png_chunk *chunk, size_t index,
                      uint32_t value)
{
    uint8_t bytes[4];
    store_big_endian(bytes, value);
    splice_chunk(plan, chunk, index, sizeof bytes, (struct bytes){bytes, sizeof bytes});
}

bool read_png_format(struct plan *plan, struct png_format *format)
{
    const struct png_chunk *header = first_png_chunk(plan, "IHDR");
    if (!header || header->length != 13)
        return false;
    const uint8_t *data = chunk_bytes(plan, header).data;
    *format = (struct png_format){big_endian_32(data), big_endian_32(data + 4), data[8], data[9],
                                  data[12] != 0};
    return format->bit_depth >= 1 && format->bit_depth <= 16 && format->color_type <= 6;
}
