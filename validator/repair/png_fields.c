/* Mending the fields of a PNG's palette, transparency and other small chunks. */
#include "repair/menders.h"
#include "repair/png_chunks.h"

enum {
    ENTRY_SIZE = 3,
    ENTRIES_MAX = 256,
};

/* PNG 11.3.1.1 and 11.3.4.1: decoders mask the bits above the depth. */
void mask_samples(struct plan *plan)
{
    const struct png_chunk *chunk = take_sound_chunk(plan);
    struct png_format format;
    uint8_t samples[6];
    if (!chunk || chunk->length > sizeof samples || !read_png_format(plan, &format))
        return;
    const uint32_t mask = (UINT32_C(1) << format.bit_depth) - 1;
    for (size_t i = 0; i < chunk->length; i++)
        samples[i] = chunk_bytes(plan, chunk).data[i] & (uint8_t)(i % 2 ? mask : mask >> 8);
    splice_chunk(plan, chunk, 0, chunk->length, (struct bytes){samples, chunk->length});
    plan_describe(plan, "clear the bits above the bit depth in %s", name_of_chunk(chunk).text);
}

/* The size of the largest palette that the image can use; 0 unless it is indexed. */
static size_t full_palette_size(struct plan *plan)
{
    struct png_format format;
    return read_png_format(plan, &format) && format.color_type == COLOR_INDEXED &&
                   format.bit_depth <= 8
               ? (size_t)ENTRY_SIZE << format.bit_depth
               : 0;
}

void shorten_alpha_table(struct plan *plan)
{
    const struct png_chunk *chunk = take_sound_chunk(plan),
                           *palette = first_png_chunk(plan, "PLTE");
    const size_t entries = palette && full_palette_size(plan) ? palette->length / ENTRY_SIZE : 0;
    if (!chunk || !entries || chunk->length <= entries)
        return;
    splice_chunk(plan, chunk, entries, chunk->length - entries, NO_BYTES);
    plan_describe(plan, "drop the alpha values that have no palette entry");
}

void shorten_palette(struct plan *plan)
{
    const struct png_chunk *chunk = take_sound_chunk(plan);
    const size_t size = full_palette_size(plan);
    if (!chunk || !size || chunk->length <= size)
        return;
    splice_chunk(plan, chunk, size, chunk->length - size, NO_BYTES);
    plan_describe(plan, "drop the palette entries that no pixel can use");
}

/* PNG 13.1: decoders show a missing entry as opaque black. */
void lengthen_palette(struct plan *plan)
{
    static const uint8_t black[ENTRY_SIZE * ENTRIES_MAX];
    const struct png_chunk *chunk = first_png_chunk(plan, "PLTE");
    const size_t size = full_palette_size(plan);
    end_plan(plan);
    if (!chunk || chunk->length >= size || !chunk_crc_matches(plan->session, chunk))
        return;
    splice_chunk(plan, chunk, chunk->length, 0, (struct bytes){black, size - chunk->length});
    plan_describe(plan, "fill the palette with black, up to %zu entries", size / ENTRY_SIZE);
}

static void rename_chunk(struct plan *plan, const struct png_chunk *chunk, size_t letter)
{
    struct png_chunk renamed = *chunk;
    renamed.type[letter] &= (uint8_t)~0x20;
    cut_out_chunk(plan, chunk);
    PUT_CHUNK(plan, renamed.type, chunk_bytes(plan, chunk));
    plan_describe(plan, "rename %s to %s", name_of_chunk(chunk).text, name_of_chunk(&renamed).text);
}

/* PNG 5.4. A public chunk could become one that has a meaning. */
void clear_reserved_bit(struct plan *plan)
{
    const struct png_chunk *chunk = take_sound_chunk(plan);
    if (chunk && chunk->type[1] >= 'a' && !chunk_is_one_of(chunk, "actLfctLfdaT"))
        rename_chunk(plan, chunk, 2);
}

void rename_draft_chunk(struct plan *plan)
{
    const struct png_chunk *chunk = take_sound_chunk(plan);
    if (chunk)
        rename_chunk(plan, chunk, 3);
}

void strip_png_exif_prefix(struct plan *plan)
{
    const struct png_chunk *chunk = take_sound_chunk(plan);
    if (!chunk || !HAS_AT(chunk_bytes(plan, chunk), 0, "Exif\0\0"))
        return;
    splice_chunk(plan, chunk, 0, 6, NO_BYTES);
    plan_describe(plan, "remove JPEG's prefix from the Exif data");
}

void replace_old_srgb(struct plan *plan)
{
    const struct png_chunk *chunk = take_sound_chunk(plan);
    end_plan(plan);
    if (!chunk)
        return;
    cut_out_chunk(plan, chunk);
    if (!first_png_chunk(plan, "sRGB"))
        PUT_CHUNK(plan, "sRGB", LITERAL("\0"));
    plan_describe(plan, "replace the old sRGB profile with an sRGB chunk");
}
