#include "corpus/writers/metadata/payloads.h"

#include <string.h>

#include "corpus/writers/png_writer.h"
#include "corpus/writers/riff_writer.h"
#include "corpus/writers/zlib_writer.h"

const struct payload_cases *cases_of_payload(enum payload_kind kind)
{
    return kind == PAYLOAD_ICC ? &icc_cases : kind == PAYLOAD_EXIF ? &exif_cases : &xmp_cases;
}

const struct payload_case *any_payload_case(enum payload_kind kind, bool faulty,
                                            const struct payload_request *request)
{
    const struct payload_cases *cases = cases_of_payload(kind);
    const struct payload_case **suitable = pool_take(request->pool, cases->count, sizeof(void *));
    uint32_t count = 0;
    for (const struct payload_case *row = cases->rows; row < cases->rows + cases->count; row++)
        if ((row->rule != NULL) == faulty && (!row->only || row->only == request->host))
            suitable[count++] = row;
    return suitable[roll(request->dice, count)];
}

static struct buf *compressed(const struct buf *payload, struct dice *dice)
{
    const struct zlib_options options = zlib_any_options(dice);
    return zlib_stream(payload, dice ? &options : NULL);
}

/* PNG 11.3.3.1. A case that is about the chunk has its mark at plan->at in it. */
static void put_xmp_text(struct buf *out, const struct payload_case *plan, const struct buf *packet,
                         struct dice *dice)
{
    const char *type = plan->chunk_type ? plan->chunk_type : "iTXt";
    struct buf *data = BYTES(out->pool, "XML:com.adobe.xmp\0");
    put_bytes(data, plan->fields ? plan->fields : "\0\0\0", plan->fields ? plan->fields_size : 4);
    const bool is_compressed = type[0] == 'z' || (type[0] == 'i' && data->data[18] == 1);
    put_buf(data, is_compressed ? compressed(packet, dice) : packet);
    if (plan->rule && strcmp(plan->rule, "xmp/repeated") == 0)
        put_png_chunk(out, type, data);
    const int64_t start = put_png_chunk(out, type, data);
    if (plan->chunk_type && plan->at)
        expect_warning_at(out, start + plan->at, plan->rule);
}

void put_payload_chunk(struct buf *out, enum payload_kind kind, const struct payload_case *plan,
                       const struct payload_request *request)
{
    static const char *const fourccs[] = {"ICCP", "EXIF", "XMP "};
    const struct buf *payload = plan->write(request, plan);
    if (request->host == HOST_WEBP) {
        put_riff_chunk(out, fourccs[kind], payload);
    } else if (kind == PAYLOAD_ICC) {
        struct buf *data = BYTES(out->pool, "Sample\0\0");
        put_buf(data, compressed(payload, request->dice));
        put_png_chunk(out, "iCCP", data);
    } else if (kind == PAYLOAD_EXIF) {
        put_png_chunk(out, "eXIf", payload);
    } else {
        put_xmp_text(out, plan, payload, request->dice);
    }
}

static struct buf *sound_payload(struct pool *pool, const struct payload_cases *cases, bool grey)
{
    const struct payload_request request = {pool, HOST_PNG, grey, NULL};
    return cases->rows->write(&request, cases->rows);
}

struct buf *sound_profile(struct pool *pool, const char *color_space)
{
    struct buf *profile = sound_payload(pool, &icc_cases, strcmp(color_space, "GRAY") == 0);
    memcpy(profile->data + 16, color_space, 4);
    return profile;
}

struct buf *sound_exif(struct pool *pool)
{
    return sound_payload(pool, &exif_cases, false);
}

struct buf *sound_xmp(struct pool *pool)
{
    struct buf *packet = sound_payload(pool, &xmp_cases, false);
    put_fill(packet, '\n', 1 - packet->size % 2);
    return packet;
}
