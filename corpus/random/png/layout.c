#include "corpus/random/png/layout.h"

#include "corpus/random/canvas.h"
#include "corpus/random/png/ancillary.h"
#include "corpus/random/png/contents.h"
#include "corpus/random/png/image_data.h"

static struct raster_format choose_format(struct draft *draft)
{
    static const char *const colors[] = {"grey", "rgb", "indexed", "grey-alpha", "rgba"};
    static const char *const depths[] = {"depth-1", "depth-2", "depth-4", "depth-8", "depth-16"};
    /* PNG 11.2.1: the depths that each colour type allows, as a stretch of those above. */
    static const struct {
        enum raster_type type;
        unsigned first, count;
    } types[] = {{RASTER_GREY, 0, 5},
                 {RASTER_RGB, 3, 2},
                 {RASTER_INDEXED, 0, 4},
                 {RASTER_GREY_ALPHA, 3, 2},
                 {RASTER_RGBA, 3, 2}};
    const unsigned color = SWARM_CHOOSE(draft->swarm, colors), first = types[color].first;
    const unsigned depth = first + swarm_choose(draft->swarm, depths + first, types[color].count);
    return (struct raster_format){types[color].type, 1U << depth};
}

/* PNG 11.3.6.2 */
static struct chunk *frame_control(struct draft *draft, struct image *image)
{
    struct buf *data = buf_new(draft->pool);
    put_fill(data, 0, SEQUENCE_NUMBER_SIZE);
    put_be32(data, image->width);
    put_be32(data, image->height);
    put_be32(data, image->x);
    put_be32(data, image->y);
    put_be16(data, image->delay_numerator);
    put_be16(data, image->delay_denominator);
    put_u8(data, image->disposal);
    put_u8(data, image->blends);
    struct chunk *chunk = outline_chunk("fcTL", data);
    chunk->image = image;
    return chunk;
}

/* PNG 11.3.6.1 */
static void add_animation_control(struct draft *draft)
{
    struct buf *data = buf_new(draft->pool);
    draft->file->loop_count = roll_between(draft->dice, 0, PNG_INTEGER_MOST);
    put_be32(data, (uint32_t)draft->images[draft->image_count - 1].frame + 1);
    put_be32(data, (uint32_t)draft->file->loop_count);
    insert_in_zone(draft, outline_chunk("acTL", data), ZONE_BEFORE_IDAT);
    if (draft->images->frame != UNSTATED) {
        /* The order of the two is free, but no encoder puts fcTL first, and decoders differ. */
        const struct chunk *after =
            outline_first(&draft->chunks, draft->with_rulings ? "IHDR" : "acTL");
        insert_png_chunk(draft, frame_control(draft, draft->images), outline_index(after) + 1,
                         outline_index(outline_first(&draft->chunks, "IDAT")));
    }
    number_frame_chunks(draft);
}

void draft_png(struct draft *draft)
{
    struct swarm *swarm = draft->swarm;
    struct outline *list = &draft->chunks;
    swarm_note(swarm, "png");
    const struct raster_format format = choose_format(draft);
    struct canvas_plan plan = {.longest_side = PNG_INTEGER_MOST, .is_png = true};
    plan.bits_per_pixel = format.depth * raster_channels(&(struct raster){.type = format.type});
    plan.is_animated = swarm_seldom_uses(swarm, "animated", 2);
    plan.has_hidden_still = plan.is_animated && swarm_seldom_uses(swarm, "hidden-still", 2);
    plan_canvas(draft, &plan);
    paint_rasters(draft, format);

    outline_append(list, outline_chunk("IHDR", ihdr_data(main_raster(draft))));
    if (main_raster(draft)->palette_size) {
        swarm_note(swarm, "PLTE");
        outline_append(list, outline_chunk("PLTE", plte_data(main_raster(draft))));
    }
    for (size_t i = 0; i < draft->image_count; i++) {
        struct image *image = &draft->images[i];
        count_image(draft, image);
        if (i > 0)
            outline_append(list, frame_control(draft, image));
        insert_image_data(draft, list->count, image,
                          png_image_stream(draft, image, SCANLINES_SOUND, ZLIB_SOUND));
    }
    outline_append(list, outline_chunk("IEND", buf_new(draft->pool)));
    if (plan.is_animated)
        add_animation_control(draft);
    add_ancillary_chunks(draft);
}

struct buf *write_png_draft(struct draft *draft)
{
    if (draft->bytes)
        return draft->bytes;
    struct buf *file = draft->bytes = png_begin(draft->pool);
    for (size_t i = 0; i < draft->chunks.count; i++) {
        struct chunk *chunk = draft->chunks.at[i];
        put_buf(file, chunk->marks);
        chunk->offset = (size_t)put_png_chunk(file, chunk->type, chunk->data);
    }
    return file;
}

void finish_png(struct draft *draft)
{
    write_png_draft(draft);
    const struct raster *model = main_raster(draft);
    for (size_t i = 0; i < draft->image_count; i++) {
        struct image *image = &draft->images[i];
        /* A fault may have changed what tRNS says, which holds for every frame. */
        image->raster->alpha_count = model->alpha_count;
        image->raster->keyed = model->keyed;
        image->picture = raster_picture(image->raster);
    }
}
