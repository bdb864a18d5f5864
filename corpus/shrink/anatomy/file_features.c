#include "file_features.h"

#include "corpus/writers/vp8/frame_features.h"
#include "corpus/writers/vp8/writer.h"
#include "tracing.h"
#include "vp8l_plan.h"

#include <ctype.h>
#include <stdio.h>

enum {
    MOST_EVENTS = 1 << 19,
    MOST_MACROBLOCKS = 1 << 15,
    MOST_STREAMS = 32,
    MOST_TEXT = 1 << 13, /* A file can have any number of types of chunk. */
    NAME_SIZE = 64,
};

struct survey {
    struct pool *pool;
    char text[MOST_TEXT];
    size_t length;
    /* Within a PNG's trace. */
    bool in_image;
    uint32_t seen_in_streams; /* A bit for each row of stream_features. */
};

bool has_feature(const char *features, const char *name)
{
    const size_t length = strlen(name);
    for (const char *at = features; length && (at = strstr(at, name)); at += length)
        if (at > features && at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

static void add(struct survey *survey, const char *name)
{
    if (survey->length + strlen(name) + 2 <= MOST_TEXT && !has_feature(survey->text, name))
        survey->length += (size_t)snprintf(survey->text + survey->length,
                                           MOST_TEXT - survey->length, "%s ", name);
}

static void add_if(struct survey *survey, bool used, const char *name)
{
    if (used)
        add(survey, name);
}

static void add_numbered(struct survey *survey, const char *stem, uint64_t number)
{
    char name[NAME_SIZE];
    snprintf(name, sizeof name, "%s-%lu", stem, (unsigned long)number);
    add(survey, name);
}

/* One feature for each bound that a count passes, so that the bound of a mistake can be named. */
static void add_bounds(struct survey *survey, const char *stem, uint64_t count)
{
    static const uint32_t bounds[] = {1,   8,    16,   32,    64,    127,    255,
                                      256, 1024, 4096, 32767, 65535, 1 << 20};
    for (size_t i = 0; i < COUNT_OF(bounds) && count > bounds[i]; i++)
        add_numbered(survey, stem, bounds[i]);
}

static void add_chunk_type(struct survey *survey, const struct file_chunk *chunk)
{
    static const char basic[] = "IHDR IDAT IEND acTL fcTL fdAT VP8L VP8  ANIM ANMF ALPH";
    static const char known[] =
        "PLTE tRNS cHRM gAMA iCCP sBIT sRGB cICP mDCV cLLI tEXt zTXt iTXt bKGD hIST "
        "pHYs sPLT eXIf tIME VP8X ICCP EXIF XMP ";
    char name[NAME_SIZE];
    const bool is_name = strlen(chunk->type) == 4 && isalpha((unsigned char)chunk->type[0]);
    if (is_name && strstr(basic, chunk->type))
        return;
    snprintf(name, sizeof name, "%.*s", (int)strcspn(chunk->type, " "), chunk->type);
    add(survey, is_name && strstr(known, chunk->type) ? name : "unknown-chunk");
}

/* ---- PNG ---- */

static const struct {
    const char *field;
    int64_t lowest, highest;
    const char *feature;
} stream_features[] = {
    {"filter type", 1, 1, "filter-sub"},
    {"filter type", 2, 2, "filter-up"},
    {"filter type", 3, 3, "filter-average"},
    {"filter type", 4, 4, "filter-paeth"},
    {"CINFO", 0, 6, "zlib-small-window"},
    {"BTYPE", 0, 0, "deflate-stored"},
    {"BTYPE", 1, 1, "deflate-fixed"},
    {"BTYPE", 2, 2, "deflate-dynamic"},
    {"BFINAL", 0, 0, "deflate-blocks"},
    {"LEN", 0, 0, "deflate-stored-empty"},
    {"code length symbol", 15, 15, "deflate-15-bit-code"},
    {"code length symbol", 16, 16, "deflate-repeat-16"},
    {"code length symbol", 17, 18, "deflate-repeat-zeros"},
    {"literal/length symbol", 257, 285, "deflate-copies"},
    {"literal/length symbol", 285, 285, "deflate-copy-of-258"},
    {"distance symbol", 16, 29, "deflate-copy-beyond-256"},
    {"distance symbol", 28, 29, "deflate-copy-beyond-16384"},
};

static void follow_png(void *user, const struct pixvet_trace_event *event)
{
    struct survey *survey = user;
    if (event->kind == PIXVET_TRACE_CHUNK)
        survey->in_image = strstr(event->name, "IDAT") || strstr(event->name, "fdAT");
    if (event->kind != PIXVET_TRACE_FIELD || !survey->in_image)
        return;
    for (size_t i = 0; i < COUNT_OF(stream_features); i++)
        if (event->value >= stream_features[i].lowest &&
            event->value <= stream_features[i].highest && !(survey->seen_in_streams >> i & 1) &&
            is_field(event, stream_features[i].field))
            survey->seen_in_streams |= UINT32_C(1) << i;
}

static void survey_png_chunk(struct survey *survey, const struct chunk_file *file,
                             const struct file_chunk *chunk)
{
    static const char *const types[] = {"grey", "", "rgb", "indexed", "grey-alpha", "", "rgba"};
    if (chunk_is(chunk, "IHDR")) {
        const uint32_t type = chunk_number(file, chunk, 9, 1);
        add_numbered(survey, "depth", chunk_number(file, chunk, 8, 1));
        add_if(survey, chunk_number(file, chunk, 8, 1) < 8, "depth-under-8");
        if (type < COUNT_OF(types) && *types[type])
            add(survey, types[type]);
        add_if(survey, chunk_number(file, chunk, 12, 1), "interlaced");
    } else if (chunk_is(chunk, "fcTL")) {
        add(survey, "animated");
        add_if(survey, chunk_number(file, chunk, 8, 4) || chunk_number(file, chunk, 12, 4),
               "frame-offset");
        add_if(survey, chunk_number(file, chunk, 20, 1) == 1, "dispose-background");
        add_if(survey, chunk_number(file, chunk, 20, 1) == 2, "dispose-previous");
        add_if(survey, chunk_number(file, chunk, 21, 1), "blend");
        add_if(survey,
               chunk == chunk_file_find(file, "fcTL", 0) && chunk_file_find(file, "IDAT", 0) &&
                   chunk > chunk_file_find(file, "IDAT", 0),
               "hidden-still");
    } else if (chunk_is(chunk, "acTL") || chunk_is(chunk, "fdAT")) {
        add(survey, "animated");
    }
    add_bounds(survey, "data-chunks-over", chunk->split_count + 1);
    for (size_t i = 0; i < chunk->split_count; i++)
        add_if(survey,
               chunk->splits[i] == (i ? chunk->splits[i - 1] : 0) ||
                   chunk->splits[i] == chunk->split_size,
               "data-chunk-empty");
}

static void survey_png_streams(struct survey *survey, struct byte_run bytes)
{
    trace_file(bytes, PIXVET_TRACE_SYMBOLS, MOST_EVENTS, follow_png, survey);
    for (size_t i = 0; i < COUNT_OF(stream_features); i++)
        add_if(survey, survey->seen_in_streams >> i & 1, stream_features[i].feature);
}

/* ---- WebP ---- */

static void survey_vp8l(struct survey *survey, struct byte_run stream)
{
    static const char *const transforms[] = {"vp8l-predictor", "vp8l-cross-color",
                                             "vp8l-subtract-green", "vp8l-color-indexing"};
    const struct vp8l_plan plan = vp8l_plan_of(survey->pool, stream);
    for (unsigned i = 0; i < plan.options.transform_count; i++) {
        const struct transform_plan *transform = &plan.options.transforms[i];
        add(survey, transforms[transform->kind]);
        add_if(survey, transform->kind == INDEXING && transform->table_size <= 16,
               "vp8l-color-indexing-bundled");
        add_if(survey, transform->kind == INDEXING && i + 1 < plan.options.transform_count,
               "vp8l-color-indexing-not-last");
    }
    const struct element_grid *grid = &plan.grids[PREDICTING];
    uint32_t modes = 0;
    for (size_t i = 0;
         grid->elements && i < (size_t)grid->columns * (((plan.height - 1) >> grid->y_bits) + 1);
         i++)
        modes |= UINT32_C(1) << (grid->elements[i] >> 8 & 15);
    for (unsigned mode = 0; modes >> mode; mode++)
        if (modes >> mode & 1)
            add_numbered(survey, "vp8l-predictor", mode);
    for (enum coded_role role = AS_ARGB; role < CODED_ROLES; role++)
        add_if(survey, plan.options.coding[role].cache_bits,
               role ? "vp8l-color-cache-in-subimage" : "vp8l-color-cache");
    add_if(survey, plan.has_cache_hits, "vp8l-color-cache-hit");
    add_if(survey, plan.has_copies, "vp8l-copies");
    add_if(survey, plan.has_simple_codes, "vp8l-simple-code");
    add_if(survey, plan.has_normal_codes, "vp8l-normal-code");
    add_if(survey, plan.has_max_symbol, "vp8l-normal-code-max-symbol");
    add_if(survey, plan.options.prefix_bits, "vp8l-groups");
    add_bounds(survey, "vp8l-groups-over", plan.options.group_count);
}

static void survey_vp8(struct survey *survey, const struct chunk_file *file,
                       const struct file_chunk *chunk)
{
    const struct keyframe *frame =
        keyframe_read(survey->pool, chunk->data.bytes, chunk->data.size, MOST_MACROBLOCKS);
    if (!frame)
        return;
    for (const char *name = keyframe_features(frame); *name; name += strspn(name, " ")) {
        add(survey, pool_printf(survey->pool, "%.*s", (int)strcspn(name, " "), name));
        name += strcspn(name, " ");
    }
    if (chunk > file->chunks && chunk_is(chunk - 1, "ALPH") &&
        chunk_number(file, chunk - 1, 0, 1) % 4 == 1)
        survey_vp8l(survey,
                    vp8l_of_alph(survey->pool, chunk[-1].data, frame->width, frame->height));
}

static void survey_riff_chunk(struct survey *survey, const struct chunk_file *file,
                              const struct file_chunk *chunk, size_t *streams)
{
    static const char *const filters[] = {"alpha-unfiltered", "alpha-horizontal", "alpha-vertical",
                                          "alpha-gradient"};
    add_if(survey, chunk->data.size % 2 && chunk + 1 < file->chunks + file->count,
           "padding-before-chunk");
    if (chunk_is(chunk, "ANMF")) {
        add(survey, "animated");
        add_if(survey, chunk_number(file, chunk, 0, 3) || chunk_number(file, chunk, 3, 3),
               "frame-offset");
        add_if(survey, chunk_number(file, chunk, 15, 1) & 1, "dispose-background");
        add(survey, chunk_number(file, chunk, 15, 1) & 2 ? "overwrite" : "blend");
    } else if (chunk_is(chunk, "ALPH")) {
        add(survey, "alpha-chunk");
        add(survey, chunk_number(file, chunk, 0, 1) % 4 ? "alpha-coded" : "alpha-raw");
        add(survey, filters[chunk_number(file, chunk, 0, 1) / 4 % 4]);
    } else if (chunk_is(chunk, "VP8L")) {
        add(survey, "lossless");
        add_if(survey, chunk_number(file, chunk, 4, 1) & 0x10, "lossless-alpha");
        if (++*streams <= MOST_STREAMS)
            survey_vp8l(survey, chunk->data);
    } else if (chunk_is(chunk, "VP8 ")) {
        add(survey, "lossy");
        if (++*streams <= MOST_STREAMS)
            survey_vp8(survey, file, chunk);
    }
}

/* ---- Both ---- */

const char *file_features(struct pool *pool, struct byte_run bytes,
                          const struct pixvet_report *report)
{
    struct survey survey = {pool, " ", .length = 1};
    if (report->format != PIXVET_FORMAT_UNKNOWN)
        add(&survey, pixvet_format_name(report->format));
    for (size_t i = 0; i < report->finding_count; i++)
        add(&survey, pixvet_report_finding(report, i)->rule->id);
    if (report->width > 0 && report->height > 0) {
        add_bounds(&survey, "width-over", (uint64_t)report->width);
        add_bounds(&survey, "height-over", (uint64_t)report->height);
        add_bounds(&survey, "pixels-over", (uint64_t)report->width * (uint64_t)report->height);
        add_if(&survey, report->width % 2, "width-odd");
        add_if(&survey, report->height % 2, "height-odd");
    }
    add_bounds(&survey, "frames-over", report->frame_count);
    add_bounds(&survey, "bytes-over", bytes.size);

    const struct chunk_file *file = chunk_file_read(pool, bytes);
    size_t streams = 0;
    for (size_t i = 0; file && i < file->count; i++) {
        add_chunk_type(&survey, &file->chunks[i]);
        if (file->is_png)
            survey_png_chunk(&survey, file, &file->chunks[i]);
        else
            survey_riff_chunk(&survey, file, &file->chunks[i], &streams);
    }
    if (file && file->is_png)
        survey_png_streams(&survey, bytes);
    return pool_printf(pool, "%s", survey.text);
}
