/* A VP8L stream from start to end: into an RGBA canvas, or else through a sliding window. */
#include "core/cancel.h"
#include "fast/cpu.h"
#include "fast/fast.h"
#include "fast/vp8l/opacity.h"
#include "fast/vp8l/window.h"

struct picture {
    struct vp8l_transforms transforms;
    struct vp8l_image image;
    struct vp8l_opacity opacity;
};

static struct vp8l_band band_at(const struct vp8l_image *image, uint32_t y, uint32_t *pixels)
{
    const uint32_t rows = (uint32_t)smaller_size(VP8L_BAND_ROWS, image->height - y);
    return (struct vp8l_band){.pixels = pixels, .width = image->width, .y = y, .rows = rows};
}

/* Undoes the transforms down to the opacity's stage, and looks at the result if need be. */
static void undo_to_opacity_stage(const struct vp8l_kernels *kernels, struct picture *picture,
                                  struct vp8l_band *band, uint32_t *widened)
{
    const struct vp8l_transforms *transforms = &picture->transforms;
    vp8l_undo_transforms(kernels, transforms, picture->opacity.stage, transforms->count, band,
                         widened);
    if (picture->opacity.open)
        vp8l_inspect_opacity(kernels, &picture->opacity, band);
}

static bool ends_with(const struct vp8l_transforms *transforms, enum vp8l_transform kind)
{
    return transforms->count && transforms->order[0] == kind;
}

/* Then only the palette needs to be made RGBA. Where alpha would move, opacity could not tell. */
static bool palette_is_final(const struct vp8l_transforms *transforms)
{
    return !HOST_IS_BIG_ENDIAN && ends_with(transforms, VP8L_COLOR_INDEXING);
}

static void finish_band(const struct vp8l_kernels *kernels, struct picture *picture,
                        struct vp8l_band band, uint32_t *canvas_rows)
{
    const struct vp8l_transforms *transforms = &picture->transforms;
    const bool ends_with_green = ends_with(transforms, VP8L_SUBTRACT_GREEN);
    undo_to_opacity_stage(kernels, picture, &band, canvas_rows);
    if (palette_is_final(transforms))
        return;
    vp8l_undo_transforms(kernels, transforms, ends_with_green, picture->opacity.stage, &band,
                         canvas_rows);
    (ends_with_green ? kernels->add_green_to_rgba
                     : kernels->to_rgba)(band.pixels, (size_t)band.width * band.rows);
}

/*
 * The canvas is the only large buffer. Coded pixels go to its end, so that bundles have room to
 * widen, and a band is transformed in place as soon as no copy can reach it.
 */
static bool decode_picture(struct vp8l_decoder *decoder, struct picture *picture, uint32_t *canvas)
{
    struct vp8l_image *image = &picture->image;
    const size_t width = picture->transforms.width;
    const size_t lag = VP8L_BAND_ROWS + image->reach / image->width + 1;
    image->end = canvas + width * image->height;
    image->start = image->next = image->end - (size_t)image->width * image->height;
    if (palette_is_final(&picture->transforms))
        decoder->kernels->to_rgba(picture->transforms.palette, VP8L_LITERALS);

    for (uint32_t y = 0; y < image->height; y += VP8L_BAND_ROWS) {
        if (!vp8l_read_rows(decoder, image, (uint32_t)smaller_size(y + lag, image->height)) ||
            !may_go_on(decoder->arena.session, VP8L_BAND_ROWS * width))
            return false;
        finish_band(decoder->kernels, picture,
                    band_at(image, y, image->start + (size_t)y * image->width), canvas + y * width);
    }
    return true;
}

/* Later copies need the window as it is, so a band that must be transformed goes to scratch. */
static struct vp8l_band band_in_window(const struct picture *picture, uint32_t y, uint32_t *scratch)
{
    const struct vp8l_image *image = &picture->image;
    uint32_t *coded = vp8l_row_in_window(image, y);
    struct vp8l_band band = band_at(image, y, coded);
    if (scratch) {
        band.pixels = scratch + (size_t)(picture->transforms.width - band.width) * band.rows;
        memcpy(band.pixels, coded, (size_t)band.width * band.rows * sizeof *coded);
    }
    return band;
}

/* `greens` is a byte for each pixel of the image, or NULL when only checking. */
static bool read_through_window(struct vp8l_decoder *decoder, struct picture *picture,
                                uint8_t *greens)
{
    struct vp8l_image *image = &picture->image;
    const struct vp8l_transforms *transforms = &picture->transforms;
    if (!greens && !picture->opacity.open && !image->takes_bits)
        return vp8l_top_up(&decoder->bits);
    if (!vp8l_open_window(&decoder->arena, image))
        return false;

    /* A last transform of colour indexing is undone straight into the greens. */
    const unsigned first = ends_with(transforms, VP8L_COLOR_INDEXING);
    uint32_t *scratch = NULL;
    if (greens ? transforms->count > first : picture->opacity.open && transforms->palette) {
        const uint64_t count = (uint64_t)transforms->width * band_at(image, 0, NULL).rows;
        scratch = vp8l_reserve(&decoder->arena, count, sizeof *scratch);
        if (!scratch)
            return false;
    }
    for (uint32_t y = 0; y < image->height; y += VP8L_BAND_ROWS) {
        vp8l_slide_window(image);
        if (!vp8l_read_rows(decoder, image, y + band_at(image, y, NULL).rows))
            return false;
        if (!greens && !picture->opacity.open)
            continue;
        struct vp8l_band band = band_in_window(picture, y, scratch);
        if (greens) {
            vp8l_undo_transforms(decoder->kernels, transforms, first, transforms->count, &band,
                                 scratch);
            vp8l_take_greens(first ? transforms : NULL, &band,
                             greens + (size_t)y * transforms->width);
        } else {
            undo_to_opacity_stage(decoder->kernels, picture, &band, scratch);
        }
    }
    return true;
}

static enum outcome read_stream(struct vp8l_decoder *decoder, const struct job *job,
                                struct facts *facts)
{
    struct picture picture;
    const bool wants_transparency = job->kind == JOB_VP8L && job->vp8l.wants_transparency;
    const enum vp8l_need need = job->canvas.pixels   ? VP8L_NEEDS_PIXELS
                                : wants_transparency ? VP8L_NEEDS_OPACITY
                                                     : VP8L_NEEDS_NOTHING;
    if (!vp8l_read_transforms(decoder, job->width, job->height, need, &picture.transforms) ||
        !vp8l_open_argb_image(decoder, picture.transforms.coded_width, job->height, &picture.image))
        return OUTCOME_FAILED;
    if (decoder->irregular) /* only a code can be, and all have been read */
        facts->outline.irregular_bytes = vp8l_bits_taken(&decoder->bits) / 8 + 1;
    picture.opacity = vp8l_plan_opacity(decoder->kernels, &picture.transforms, &picture.image,
                                        wants_transparency);

    void *canvas = job->canvas.pixels;
    if (!(canvas && job->kind == JOB_VP8L ? decode_picture(decoder, &picture, canvas)
                                          : read_through_window(decoder, &picture, canvas)))
        return OUTCOME_FAILED;
    facts->outline.body_bits = vp8l_bits_taken(&decoder->bits);
    facts->any_transparency = picture.opacity.transparent;
    return decoder->irregular || vp8l_has_spare_bits(&decoder->bits) ? OUTCOME_IRREGULAR
                                                                     : OUTCOME_CLEAN;
}

enum outcome fast_decode_vp8l(struct session *session, const struct job *job, struct facts *facts)
{
    struct vp8l_decoder *decoder = allocate(session, 1, sizeof *decoder);
    if (!decoder)
        return OUTCOME_LIMIT;
    decoder->kernels = vp8l_kernels_for(usable_simd(session->options.simd));
    decoder->arena = (struct vp8l_arena){.session = session};
    decoder->table_entries = 0;
    decoder->irregular = decoder->refused = false;
    vp8l_open_bits(&decoder->bits, session, &job->stream);

    enum outcome outcome = read_stream(decoder, job, facts);
    if (decoder->refused || halted(session))
        outcome = OUTCOME_LIMIT;
    vp8l_release_arena(&decoder->arena);
    release(session, decoder);
    return outcome;
}
