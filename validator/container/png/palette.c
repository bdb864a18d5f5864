/* PLTE, and the chunks whose meaning depends on it: tRNS, bKGD and hIST. */
#include <stdio.h>

#include "container/png/png.h"

enum {
    ENTRIES_MAX = 256,
    ENTRY_SIZE = 3,
};

static bool is_palette_length(uint32_t length)
{
    return length > 0 && length <= ENTRIES_MAX * ENTRY_SIZE && length % ENTRY_SIZE == 0;
}

/* 0 without a usable PLTE, which has its own finding. Checks that need the size are then left out.
 */
static unsigned palette_size(const struct png_walk *walk)
{
    const uint32_t length = walk->survey.first[CHUNK_PLTE].length;
    return has_chunk(walk, CHUNK_PLTE) && is_palette_length(length) ? length / ENTRY_SIZE : 0;
}

static void trace_color(struct cursor *in, const char *name)
{
    trace_begin(in->session, PIXVET_TRACE_BLOCKS, PNG3_11_2_2, at_byte(in->offset), name);
    read_big_endian(in, "red", 1);
    read_big_endian(in, "green", 1);
    read_big_endian(in, "blue", 1);
    trace_end(in->session, PIXVET_TRACE_BLOCKS);
}

/* Values that need no check are read only to be traced, each under its palette index. */
static void trace_entries(struct cursor *in, const char *name, unsigned size)
{
    trace_number(in->session, PIXVET_TRACE_CHUNKS, at_byte(in->offset), "entries",
                 (int64_t)(bytes_left(in) / size));
    for (uint32_t i = 0; tracing(in->session, PIXVET_TRACE_BLOCKS) && bytes_left(in) >= size; i++) {
        char indexed_name[32];
        snprintf(indexed_name, sizeof indexed_name, "%s[%" PRIu32 "]", name, i);
        if (size == ENTRY_SIZE)
            trace_color(in, indexed_name);
        else
            read_big_endian(in, indexed_name, size);
    }
}

/* PNG 11.2.2. */
void check_PLTE(struct png_walk *walk, struct cursor *in)
{
    const uint32_t length = walk->chunk.length, entries = length / ENTRY_SIZE;
    const unsigned depth = walk->header.bit_depth;
    if (is_greyscale(walk))
        add_finding(in->session, RULE_PNG_PLTE_FORBIDDEN, at_type_field(walk),
                    "PLTE is not allowed, since the image is %s",
                    color_type_name(walk->header.color_type));
    if (!is_palette_length(length))
        add_finding(in->session, RULE_PNG_PLTE_LENGTH, at_length_field(walk),
                    "PLTE has %" PRIu32 " byte%s; it must have a multiple of 3, from 3 to 768",
                    length, plural(length));
    else if (has_color_type(walk, COLOR_INDEXED) && depth && entries > 1U << depth)
        add_finding(in->session, RULE_PNG_PLTE_EXCEEDS_DEPTH, at_length_field(walk),
                    "PLTE has %" PRIu32 " entries; a bit depth of %u allows %u", entries, depth,
                    1U << depth);
    trace_entries(in, "entry", ENTRY_SIZE);
}

/* A colour of two bytes a sample, as in tRNS and bKGD. */
static void check_color(struct png_walk *walk, struct cursor *in, enum rule length_rule,
                        enum rule high_bits_rule)
{
    static const char *const names[] = {"red", "green", "blue"};
    const unsigned count = color_samples(walk), depth = walk->header.bit_depth;
    if (!check_length(walk, 2 * count, length_rule))
        return;
    bool reported = false;
    for (unsigned i = 0; i < count; i++) {
        const char *name = count == 1 ? "grey" : names[i];
        const struct field sample = read_big_endian(in, name, 2);
        if (depth && sample.value >> depth && !reported) {
            add_finding(in->session, high_bits_rule, sample.at,
                        "%s is %" PRIu32 "; a bit depth of %u reaches %u", name, sample.value,
                        depth, (1U << depth) - 1);
            reported = true;
        }
    }
}

static void check_alpha_table(struct png_walk *walk, struct cursor *in)
{
    const uint32_t length = walk->chunk.length;
    const unsigned most = palette_size(walk) ? palette_size(walk) : ENTRIES_MAX;
    if (length == 0)
        add_finding(in->session, RULE_PNG_TRNS_EMPTY, at_length_field(walk), "tRNS is empty");
    else if (length > most)
        add_finding(in->session, RULE_PNG_TRNS_LENGTH, at_length_field(walk),
                    "tRNS has %" PRIu32 " alpha values; the palette allows %u", length, most);
    trace_entries(in, "alpha", 1);
}

/* PNG 11.3.1.1. */
void check_tRNS(struct png_walk *walk, struct cursor *in)
{
    if (has_alpha_channel(walk))
        add_finding(in->session, RULE_PNG_TRNS_FORBIDDEN, at_type_field(walk),
                    "tRNS is not allowed, since the image is %s",
                    color_type_name(walk->header.color_type));
    else if (has_color_type(walk, COLOR_INDEXED))
        check_alpha_table(walk, in);
    else if (walk->header.has_color_type)
        check_color(walk, in, RULE_PNG_TRNS_LENGTH, RULE_PNG_TRNS_HIGH_BITS);
}

/* PNG 11.3.4.1. */
void check_bKGD(struct png_walk *walk, struct cursor *in)
{
    if (!walk->header.has_color_type)
        return;
    if (!has_color_type(walk, COLOR_INDEXED))
        check_color(walk, in, RULE_PNG_BKGD_LENGTH, RULE_PNG_BKGD_HIGH_BITS);
    else if (check_length(walk, 1, RULE_PNG_BKGD_LENGTH) && palette_size(walk))
        read_byte_in_range(in, "palette_index", 0, palette_size(walk) - 1, RULE_PNG_BKGD_INDEX);
}

/* PNG 11.3.4.2. */
void check_hIST(struct png_walk *walk, struct cursor *in)
{
    if (palette_size(walk))
        check_length(walk, 2 * palette_size(walk), RULE_PNG_HIST_LENGTH);
    else if (lacks_chunk(walk, CHUNK_PLTE) && !has_color_type(walk, COLOR_INDEXED))
        add_finding(in->session, RULE_PNG_HIST_WITHOUT_PLTE, at_type_field(walk),
                    "hIST counts palette entries, but the file has no PLTE");
    trace_entries(in, "frequency", 2);
}

void check_histogram_zeros(struct png_walk *walk, const bool indices_used[256])
{
    const struct png_chunk *chunk = &walk->survey.first[CHUNK_hIST];
    const uint8_t *frequencies = peek_chunk(walk, CHUNK_hIST, 2 * ENTRIES_MAX);
    if (!frequencies || chunk->length != 2 * palette_size(walk))
        return;
    set_chunk_context(walk->session, chunk->type);
    for (size_t i = 0; i < palette_size(walk); i++)
        if (indices_used[i] && big_endian_16(frequencies + 2 * i) == 0)
            add_finding(walk->session, RULE_PNG_HIST_ZERO, at_byte(chunk_data(chunk) + 2 * i),
                        "the frequency of palette entry %zu is 0, but the image uses it", i);
    set_chunk_context(walk->session, walk->chunk.type);
}

static bool load_palette(const struct png_walk *walk, struct job *job, uint8_t palette[256][4])
{
    static const uint8_t opaque_black[4] = {0, 0, 0, 255};
    const uint8_t *colors = peek_chunk(walk, CHUNK_PLTE, ENTRIES_MAX * ENTRY_SIZE);
    const size_t size = colors ? palette_size(walk) : 0;
    for (size_t i = 0; i < ENTRIES_MAX; i++)
        memcpy(palette[i], opaque_black, sizeof opaque_black);
    for (size_t i = 0; i < size; i++)
        memcpy(palette[i], colors + ENTRY_SIZE * i, ENTRY_SIZE);

    const uint8_t *alphas = peek_chunk(walk, CHUNK_tRNS, ENTRIES_MAX);
    for (size_t i = 0; alphas && i < size && i < walk->survey.first[CHUNK_tRNS].length; i++)
        palette[i][3] = alphas[i];

    job->png.palette = (const uint8_t(*)[4])palette;
    /* Without a palette the stream is still checked, so every index must count as in range. */
    job->png.palette_size = size ? (unsigned)size : ENTRIES_MAX;
    return size > 0;
}

bool load_png_colors(const struct png_walk *walk, struct job *job, uint8_t palette[256][4])
{
    if (has_color_type(walk, COLOR_INDEXED))
        return load_palette(walk, job, palette);
    const unsigned count = color_samples(walk);
    const uint8_t *key = peek_chunk(walk, CHUNK_tRNS, 2 * count);
    job->png.has_key =
        key && walk->survey.first[CHUNK_tRNS].length == 2 * count && !has_alpha_channel(walk);
    for (size_t i = 0; job->png.has_key && i < count; i++)
        job->png.key[i] = (uint16_t)(big_endian_16(key + 2 * i) & ((1U << job->png.bit_depth) - 1));
    return true;
}
