#include "api/comparison.h"
#include "api/engines.h"
#include "core/findings.h"
#include "fast/fast.h"
#include "reference/reference.h"

static void compare(struct session *session, const struct stream *stream,
                    const struct answer *reference, const struct answer *fast,
                    struct pixel_layout layout)
{
    char difference[MESSAGE_SIZE];
    if (!answers_agree(reference, fast, layout, difference))
        add_finding(session, RULE_TOOL_ENGINES_DISAGREE, at_byte(stream->offset), "%s", difference);
}

static enum outcome inflate_on_both(struct session *session, const struct inflate_job *job,
                                    struct buffer *inflated)
{
    const struct usage start = session->usage;
    struct buffer fast_bytes = {0};
    struct answer fast = {.outcome = fast_engine.inflate(session, job, &fast_bytes)};
    fast.usage = session->usage;
    fast.bytes = fast_bytes.data;
    fast.size = fast_bytes.size;
    session->usage = start;

    struct answer reference = {.outcome = reference_engine.inflate(session, job, inflated)};
    reference.usage = session->usage;
    reference.bytes = inflated->data;
    reference.size = inflated->size;

    compare(session, &job->stream, &reference, &fast, (struct pixel_layout){0});
    release(session, fast_bytes.data);
    return reference.outcome;
}

/* The fast engine checks and decodes by different paths, so both are held against the reference. */
static enum outcome decode_on_both(struct session *session, const struct image_job *job,
                                   struct facts *facts)
{
    const struct usage start = session->usage;
    const struct pixel_layout layout = {job->width, job->canvas.depth};
    const uint64_t pixel_count = (uint64_t)job->width * job->height;
    uint8_t *fast_pixels = allocate(session, pixel_count, layout.depth / 2);
    uint8_t *scratch = job->canvas.pixels ? NULL : allocate(session, pixel_count, layout.depth / 2);

    enum outcome outcome = OUTCOME_LIMIT;
    if (!halted(session)) {
        const struct answer checked = run_image(session, &fast_engine, job, NULL);
        session->usage = start;
        const struct answer decoded = run_image(session, &fast_engine, job, fast_pixels);
        session->usage = start;
        const struct answer reference =
            run_image(session, &reference_engine, job, scratch ? scratch : job->canvas.pixels);

        const uint64_t findings = session->findings_made;
        compare(session, job->stream, &reference, &decoded, layout);
        if (session->findings_made == findings)
            compare(session, job->stream, &reference, &checked, layout);
        *facts = reference.facts;
        outcome = reference.outcome;
    }
    release(session, fast_pixels);
    release(session, scratch);
    return outcome;
}

static enum outcome png_on_both(struct session *session, const struct png_job *job,
                                struct facts *facts)
{
    const struct image_job image = png_image_job(job);
    return decode_on_both(session, &image, facts);
}

static enum outcome vp8l_on_both(struct session *session, const struct vp8l_job *job,
                                 struct facts *facts)
{
    const struct image_job image = vp8l_image_job(job);
    return decode_on_both(session, &image, facts);
}

const struct engine comparing_engine = {
    .crc = reference_crc,
    .inflate = inflate_on_both,
    .decode_png = png_on_both,
    .decode_vp8l = vp8l_on_both,
    .locate = reference_locate,
};
