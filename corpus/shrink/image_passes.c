/* The edits that change an image, and code it again. */
#include "passes.h"

enum {
    THUMBNAIL_SIDE = 4,
    /* Each fault is tried on a larger image only together with a crop. */
    MOST_PIXELS_FOR_FAULTS = 1 << 14,
};

static const struct draft_image *image_at(const struct chunk_file *file, size_t chunk)
{
    return file->chunks[chunk].image;
}

/* ---- Finding a coding that keeps the property ---- */

static bool use_coding(struct chunk_file *sketch, struct edit_place place)
{
    struct draft_image *image = draft_edit_image(sketch, &sketch->chunks[place.chunk]);
    image->coding = (unsigned)place.first;
    image->is_editable = true;
    draft_recode(sketch, &sketch->chunks[place.chunk]);
    return true;
}

/* The top left corner of every image, the given one in the given coding. */
static bool use_coding_in_thumbnail(struct chunk_file *sketch, struct edit_place place)
{
    for (size_t i = 0; i < sketch->count; i++) {
        if (!image_at(sketch, i))
            continue;
        /* The cells are still shared, and are copied when they are cropped. */
        struct draft_image *image = pool_take(sketch->pool, 1, sizeof *image);
        *image = *image_at(sketch, i);
        image->is_editable = true;
        sketch->chunks[i].image = image;
    }
    bool is_smaller = false;
    for (int rows = 1; rows >= 0; rows--) {
        const uint32_t side = canvas_side(sketch, rows);
        is_smaller |= side > THUMBNAIL_SIDE &&
                      draft_drop_lines(sketch, rows, THUMBNAIL_SIDE, side - THUMBNAIL_SIDE);
    }
    return is_smaller && use_coding(sketch, place);
}

static bool try_codings(struct search *search, edit_fn *edit, size_t chunk, unsigned first,
                        unsigned end)
{
    for (unsigned coding = first; coding < end; coding++)
        if (try_edit(search, edit, (struct edit_place){chunk, coding, 0}))
            return true;
    return false;
}

static void find_coding(struct search *search, size_t chunk)
{
    const struct draft_image *image = image_at(search->draft, chunk);
    const unsigned sound = sound_coding_count(image), all = coding_count(image);
    const bool is_small = (uint64_t)image->width * image->height <= MOST_PIXELS_FOR_FAULTS;
    if (!try_codings(search, use_coding_in_thumbnail, chunk, 0, 1) &&
        !try_codings(search, use_coding, chunk, 0, 1) &&
        !try_codings(search, use_coding_in_thumbnail, chunk, 1, all))
        try_codings(search, use_coding, chunk, 1, is_small ? all : sound);
}

/* ---- The canvas ---- */

static bool drop_rows(struct chunk_file *sketch, struct edit_place place)
{
    return draft_drop_lines(sketch, true, (uint32_t)place.first, (uint32_t)place.count);
}

static bool drop_columns(struct chunk_file *sketch, struct edit_place place)
{
    return draft_drop_lines(sketch, false, (uint32_t)place.first, (uint32_t)place.count);
}

static void crop(struct search *search)
{
    try_ranges(search, drop_rows, 0, canvas_side(search->draft, true), true);
    try_ranges(search, drop_columns, 0, canvas_side(search->draft, false), true);
}

/* ---- The format of a PNG, which all its images share ---- */

enum {
    TO_NOT_INTERLACED,
    TO_GREY,
    TO_8_BITS,
    FORMAT_EDITS
};

static bool simplify_image_format(struct draft_image *image, size_t edit)
{
    const struct draft_image before = *image;
    if (edit == TO_NOT_INTERLACED)
        image->interlaced = false;
    else if (edit == TO_GREY)
        image->format.type = RASTER_GREY;
    else
        image->format.depth = 8;
    return image->is_editable &&
           (image->interlaced != before.interlaced || image->format.type != before.format.type ||
            image->format.depth != before.format.depth);
}

static bool simplify_format(struct chunk_file *sketch, struct edit_place place)
{
    const struct draft_image *any = NULL;
    for (size_t i = sketch->count; sketch->is_png && i-- > 0;) {
        struct file_chunk *chunk = &sketch->chunks[i];
        if (chunk->image && !simplify_image_format(draft_edit_image(sketch, chunk), place.first))
            return false;
        if (chunk->image) {
            draft_recode(sketch, chunk);
            any = chunk->image;
        } else if (place.first == TO_GREY && chunk_is(chunk, "PLTE")) {
            draft_drop_chunks(sketch, i, 1);
        }
    }
    struct file_chunk *header = chunk_file_find(sketch, "IHDR", 13);
    if (!any || !header)
        return false;
    chunk_set_number(sketch, header, 8, 1, any->format.depth);
    chunk_set_number(sketch, header, 9, 1, any->format.type);
    chunk_set_number(sketch, header, 12, 1, any->interlaced);
    return true;
}

/* ---- One image ---- */

static bool edit_cells(struct chunk_file *sketch, struct edit_place place,
                       void (*edit)(struct cell *cell, bool is_png))
{
    const struct cell *before = image_at(sketch, place.chunk)->cells;
    struct draft_image *image = draft_edit_image(sketch, &sketch->chunks[place.chunk]);
    for (size_t i = place.first; i < place.first + place.count; i++)
        edit(&image->cells[i], image->kind == IMAGE_PNG);
    if (!memcmp(before, image->cells, cell_count(image) * sizeof *before))
        return false;
    draft_recode(sketch, &sketch->chunks[place.chunk]);
    return true;
}

static void blank_cell(struct cell *cell, bool is_png)
{
    memset(cell->samples, 0, sizeof cell->samples);
    cell->samples[3] = is_png ? 0 : 255;
}

static void plain_cell(struct cell *cell, bool is_png)
{
    (void)is_png;
    cell->mode = 0;
    memset(cell->color_element, 0, sizeof cell->color_element);
}

static bool blank_pixels(struct chunk_file *sketch, struct edit_place place)
{
    return edit_cells(sketch, place, blank_cell);
}

static bool plain_modes(struct chunk_file *sketch, struct edit_place place)
{
    return edit_cells(sketch, place, plain_cell);
}

static bool clear(unsigned *field)
{
    const bool was_set = *field;
    *field = 0;
    return was_set;
}

/* The edits of a lossless coding. */
enum {
    DROP_TRANSFORM,
    TRIM_TABLE = DROP_TRANSFORM + TRANSFORM_KINDS,
    DROP_CACHE = TRIM_TABLE + TRANSFORM_KINDS,
    DROP_META_CODES = DROP_CACHE + CODED_ROLES,
    HALVE_GROUPS,
    DROP_ALPHA_FILTER,
    DROP_ALPHA_CODING,
    LOSSLESS_EDITS
};

static bool simplify_options(struct draft_image *image, size_t edit)
{
    struct vp8l_options *options = &image->lossless;
    const uint8_t header = image->alpha_header;
    if (edit < TRIM_TABLE) {
        if (edit >= options->transform_count)
            return false;
        options->transform_count--;
        memmove(options->transforms + edit, options->transforms + edit + 1,
                (options->transform_count - edit) * sizeof *options->transforms);
        return true;
    }
    if (edit < DROP_CACHE)
        return clear(&options->transforms[edit - TRIM_TABLE].table_size);
    if (edit < DROP_META_CODES)
        return clear(&options->coding[edit - DROP_CACHE].cache_bits);
    if (edit == DROP_META_CODES)
        return clear(&options->prefix_bits);
    if (edit == HALVE_GROUPS)
        return options->prefix_bits && (options->group_count /= 2) > 0;
    image->alpha_header &= (uint8_t)(edit == DROP_ALPHA_FILTER ? ~0x3cU : ~3U);
    return image->alpha_header != header;
}

static bool simplify_lossless(struct chunk_file *sketch, struct edit_place place)
{
    if (!simplify_options(draft_edit_image(sketch, &sketch->chunks[place.chunk]), place.first))
        return false;
    draft_recode(sketch, &sketch->chunks[place.chunk]);
    return true;
}

static void simplify_image(struct search *search, size_t chunk)
{
    const enum image_kind kind = image_at(search->draft, chunk)->kind;
    const size_t cells = cell_count(image_at(search->draft, chunk));
    if (kind == IMAGE_LOSSY)
        shrink_keyframe(search, chunk);
    for (size_t edit = 0; (kind == IMAGE_LOSSLESS || kind == IMAGE_ALPHA) && edit < LOSSLESS_EDITS;
         edit++)
        while (try_edit(search, simplify_lossless, (struct edit_place){chunk, edit, 0}))
            continue;
    try_ranges(search, plain_modes, chunk, cells, false);
    try_ranges(search, blank_pixels, chunk, cells, false);
}

void shrink_images(struct search *search)
{
    for (size_t i = 0; i < search->draft->count; i++)
        if (image_at(search->draft, i) && !image_at(search->draft, i)->is_editable)
            find_coding(search, i);
    crop(search);
    for (size_t edit = 0; edit < FORMAT_EDITS; edit++)
        try_edit(search, simplify_format, (struct edit_place){.first = edit});
    for (size_t i = 0; i < search->draft->count; i++)
        if (image_at(search->draft, i) && image_at(search->draft, i)->is_editable)
            simplify_image(search, i);
    crop(search);
}
