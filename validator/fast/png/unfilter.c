/*
 * Undoing the filters of PNG 9.2 in portable C. A pixel travels as one word, its first byte lowest.
 *
 * Filtered pixels are loaded eight bytes at a time, which ROW_MARGIN allows; bytes never carry into
 * each other, so the excess does no harm. Other loads and all stores are of exactly one pixel.
 * A byte of the row above is never read after the byte below it has been written.
 */
#include "fast/png/kernels.h"
#include "fast/words.h"

#define EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (value))

enum {
    FLAT_RUN = 8 /* pixels that the Paeth shortcut takes at once */
};

SPECIALIZED uint64_t low_bytes(size_t count)
{
    return UINT64_MAX >> (64 - 8 * count);
}

SPECIALIZED uint64_t load_pixel(const uint8_t *row, size_t x, size_t size)
{
    uint64_t word = 0;
    memcpy(&word, row + x * unfiltered_size(size), unfiltered_size(size));
    return little_endian64(word);
}

SPECIALIZED void store_pixel(uint8_t *row, size_t x, size_t size, uint64_t pixel)
{
    store_le(row + x * unfiltered_size(size), pixel | ~low_bytes(size), unfiltered_size(size));
}

SPECIALIZED uint64_t add_bytes(uint64_t a, uint64_t b)
{
    return ((a & EACH_BYTE(0x7f)) + (b & EACH_BYTE(0x7f))) ^ ((a ^ b) & EACH_BYTE(0x80));
}

SPECIALIZED uint64_t average_bytes(uint64_t a, uint64_t b)
{
    return (a & b) + ((a ^ b) >> 1 & EACH_BYTE(0x7f));
}

/*
 * PNG 9.4, rearranged. If c is not between a and b, the one further from c wins. If it is between,
 * the same holds where one is at least twice as far from c as the other; otherwise c wins.
 */
SPECIALIZED int paeth(int a, int b, int c)
{
    const int low = a < b ? a : b, high = a < b ? b : a;
    const int pivot = 3 * c - b - a;
    const int unless_high = high <= pivot ? low : c;
    return pivot <= low ? high : unless_high;
}

SPECIALIZED bool run_is_zero(const uint8_t *in, size_t size)
{
    uint64_t any = 0;
    for (size_t i = 0; i < FLAT_RUN * size; i += 8)
        any |= load_le64(in + i);
    return any == 0;
}

SPECIALIZED bool channels_equal(const int *a, const int *b, size_t size)
{
    int differences = 0;
    for (size_t i = 0; i < size; i++)
        differences |= a[i] ^ b[i];
    return differences == 0;
}

SPECIALIZED void undo_paeth(const struct row_part *part, size_t size)
{
    const struct band_row row = part->row;
    const size_t width = part->width, wide = unfiltered_size(size);
    int a[8], c[8];
    for (size_t i = 0; i < size; i++) {
        a[i] = part->left[i];
        c[i] = part->upper_left[i];
    }
    for (size_t x = 0; x < width;) {
        const size_t end = smaller_size(x + FLAT_RUN, width);
        /* Where a equals c the prediction is b, and without differences that stays so. */
        if (end == x + FLAT_RUN && run_is_zero(row.in + x * size, size) &&
            channels_equal(a, c, size)) {
            for (; x < end; x++)
                store_pixel(row.out, x, size, load_pixel(row.above, x, size));
            for (size_t i = 0; i < size; i++)
                a[i] = c[i] = row.out[(x - 1) * wide + i];
        }
        for (; x < end; x++) {
            UNROLLED(8)
            for (size_t i = 0; i < size; i++) {
                const int b = row.above[x * wide + i];
                a[i] = (row.in[x * size + i] + paeth(a[i], b, c[i])) & 255;
                c[i] = b;
                row.out[x * wide + i] = (uint8_t)a[i];
            }
            memset(row.out + x * wide + size, 255, wide - size);
        }
    }
}

SPECIALIZED void undo_linear(const struct row_part *part, size_t size, enum row_filter filter)
{
    const struct band_row row = part->row;
    const size_t width = part->width;
    uint64_t a = load_le64(part->left);
    for (size_t x = 0; x < width; x++) {
        const uint64_t difference = load_le64(row.in + x * size);
        if (filter == ROW_NONE)
            a = difference;
        else if (filter == ROW_SUB)
            a = add_bytes(difference, a);
        else if (filter == ROW_UP)
            a = add_bytes(difference, load_pixel(row.above, x, size));
        else
            a = add_bytes(difference, average_bytes(a, load_pixel(row.above, x, size)));
        store_pixel(row.out, x, size, a);
    }
}

static void add_rows(uint8_t *out, const uint8_t *restrict in, const uint8_t *above, size_t count)
{
    for (size_t i = 0; i < count; i++)
        out[i] = (uint8_t)(in[i] + above[i]);
}

SPECIALIZED void undo_filter(const struct row_part *part, size_t size)
{
    const struct band_row row = part->row;
    const size_t width = part->width;
    const bool widens = unfiltered_size(size) != size;
    if (row.filter == ROW_NONE && !widens)
        memcpy(row.out, row.in, width * size);
    else if (row.filter == ROW_UP && !widens)
        add_rows(row.out, row.in, row.above, width * size);
    else if (row.filter == ROW_NONE)
        undo_linear(part, size, ROW_NONE);
    else if (row.filter == ROW_SUB)
        undo_linear(part, size, ROW_SUB);
    else if (row.filter == ROW_UP)
        undo_linear(part, size, ROW_UP);
    else if (row.filter == ROW_AVERAGE)
        undo_linear(part, size, ROW_AVERAGE);
    else
        undo_paeth(part, size);
}

static void unfilter_part(const struct row_part *part)
{
    FOR_PIXEL_SIZE(undo_filter, part);
}

void fast_unfilter_and_advance(struct row_part *part)
{
    struct band_row *row = &part->row;
    const size_t wide = unfiltered_size(part->pixel_size), size = part->width * wide;
    uint8_t last_above[sizeof part->upper_left] = {0};
    memcpy(last_above, row->above + size - wide, wide); /* before `out` overwrites it */
    unfilter_part(part);
    memcpy(part->upper_left, last_above, sizeof last_above);
    memcpy(part->left, row->out + size - wide, wide);
    row->in += part->width * part->pixel_size;
    row->above += size;
    row->out += size;
}

void fast_unfilter_band(const struct band *band)
{
    struct row_part whole_row = {.width = band->width, .pixel_size = band->pixel_size};
    for (size_t y = 0; y < band->rows; y++) {
        whole_row.row = row_of_band(band, y);
        unfilter_part(&whole_row);
    }
}
