#include "corpus/recipes/metadata/payload_files.h"

static struct buf *png_with(const struct raster *image, enum payload_kind kind,
                            const struct payload_case *plan)
{
    struct buf *file = png_begin(image->pool);
    put_png_head(file, image);
    put_payload_chunk(file, kind, plan, &(struct payload_request){image->pool, .host = HOST_PNG});
    put_idats(file, raster_stream(image), 0);
    put_png_chunk(file, "IEND", NULL);
    return file;
}

static struct buf *webp_with(const struct raster *image, enum payload_kind kind,
                             const struct payload_case *plan)
{
    static const unsigned flags[] = {HAS_ICC, HAS_EXIF, HAS_XMP};
    const struct payload_request request = {image->pool, .host = HOST_WEBP};
    struct buf *chunks = buf_new(image->pool);
    put_riff_chunk(chunks, "VP8X",
                   vp8x_data(image->pool, flags[kind], image->width, image->height));
    if (kind == PAYLOAD_ICC)
        put_payload_chunk(chunks, kind, plan, &request);
    put_riff_chunk(chunks, "VP8L", vp8l_stream(raster_picture(image), NULL));
    if (kind != PAYLOAD_ICC)
        put_payload_chunk(chunks, kind, plan, &request);
    return riff_file(chunks);
}

void add_payload_files(struct family *f, enum payload_kind kind)
{
    static const char *const png_clauses[] = {"png3 11.3.2.3", "png3 11.3.4.5", "png3 11.3.3.1"};
    const char *webp_clause = kind == PAYLOAD_ICC ? "rfc9649 2.7.1.4" : "rfc9649 2.7.1.5";
    const struct raster *image = raster_new(f->pool, 2, 2, RASTER_RGB, 8);
    const struct payload_cases *cases = cases_of_payload(kind);
    for (const struct payload_case *row = cases->rows; row < cases->rows + cases->count; row++) {
        if (row->only != HOST_WEBP)
            CASE(f, pool_printf(f->pool, "%s.png", row->name), png_clauses[kind], row->description,
                 png_with(image, kind, row), .pixels = raster_picture(image),
                 .borders = row->borders);
        if (row->only != HOST_PNG)
            CASE(f, pool_printf(f->pool, "%s.webp", row->name), webp_clause, row->description,
                 webp_with(image, kind, row), .pixels = raster_picture(image),
                 .borders = row->borders);
    }
}
