/*
 * The public API under stress. Every engine, traced or not, must give the reference's report and
 * pixels. Then each allocation and each read fails in turn, the caller cancels, and each limit
 * may be tight: the result must say so, add no guess to the true findings, and leak nothing.
 */
#include <stdlib.h>
#include <string.h>

#include "api/judge.h"
#include "core/lifetime.h"
#include "fuzz-targets/support/changing_file.h"
#include "fuzz-targets/support/growth.h"
#include "fuzz-targets/support/ledger.h"
#include "fuzz-targets/support/same_report.h"
#include "fuzz-targets/support/tally.h"
#include "fuzz-targets/support/trace_check.h"

enum {
    MOST_FAILURES = 24, /* beyond it, a different sample of them for each input */
    MOST_FAILURES_IF_LARGE = 2,
    READ_AHEAD = 128 * 1024,     /* what the library reads at once */
    LIMIT_DIVISOR = 8,           /* this harness runs each input many times */
    UNCAPPED_FINDINGS = 1 << 20, /* so that the true report holds every finding */
};

enum call {
    CHECK,
    DECODE,
    DECODE_FRAMES,
};

struct request {
    struct pixvet_input input; /* in memory */
    struct pixvet_options options;
    enum call call;
    int64_t frame; /* to decode; or the last one whose canvas is kept */
    unsigned flags;
};

struct result {
    const struct request *request;
    size_t reads, failed_read;     /* counted from 1; 0 for none */
    size_t polls, cancelling_poll; /* likewise */
    struct ledger ledger;
    const struct pixvet_report *report;
    enum pixvet_decode_status status;
    struct pixvet_image *image;
    struct pixvet_image canvas; /* a copy of one that was shown */
    int64_t canvas_frame, frames_shown;
    bool shown_out_of_order;
};

static void keep_canvas(void *user, int64_t frame, const struct pixvet_image *canvas)
{
    struct result *result = user;
    result->shown_out_of_order |= frame != result->frames_shown++;
    if (frame > 0 && frame > result->request->frame)
        return;
    free(result->canvas.pixels);
    result->canvas = *canvas;
    result->canvas.pixels = memcpy(exact_block(canvas->size), canvas->pixels, canvas->size);
    result->canvas_frame = frame;
}

static void decode_frames(const struct pixvet_input *input, const struct pixvet_options *options,
                          struct result *result)
{
    result->status = pixvet_decode_frames(input, options, result->request->flags, keep_canvas,
                                          result, &result->report);
    if (result->status != PIXVET_DECODED)
        return;
    require(result->frames_shown > 0 && !result->shown_out_of_order,
            "the frames were not shown once each, from 0");
    result->image = &result->canvas;
}

static const char *read_or_fail(void *user, uint64_t offset, void *buffer, size_t count)
{
    struct result *result = user;
    if (++result->reads == result->failed_read)
        return PLANNED_READ_FAILURE;
    struct pixvet_input in_memory = result->request->input;
    return through_reader(&in_memory).read_at(&in_memory, offset, buffer, count);
}

static bool cancel_when_planned(void *user)
{
    struct result *result = user;
    return ++result->polls >= result->cancelling_poll && result->cancelling_poll > 0;
}

/* result says which read or allocation is to fail, or when to cancel, if at all. */
static void run(const struct request *request, struct result *result)
{
    result->request = request;
    struct pixvet_input input = pixvet_input_reader(request->input.size, read_or_fail, result);
    input.name = request->input.name;
    struct trace_check trace = {.file_size = input.size};
    struct pixvet_options options = request->options;
    options.trace_user = &trace;
    options.cancel = cancel_when_planned;
    options.cancel_user = result;
    use_ledger(&options, &result->ledger);

    if (request->call == DECODE_FRAMES)
        decode_frames(&input, &options, result);
    else if (request->call == DECODE)
        result->status = pixvet_decode(&input, &options, request->frame, request->flags,
                                       &result->image, &result->report);
    else
        result->report = pixvet_check(&input, &options);

    require(trace.depth == 0, "the trace leaves %d structures open", trace.depth);
    require(!result->cancelling_poll || result->polls <= result->cancelling_poll,
            "the check went on after it was cancelled");
    require(!result->cancelling_poll || result->polls < result->cancelling_poll ||
                !result->report->complete || result->report->verdict == PIXVET_INVALID,
            "a cancelled check passes for a finished one");
    require(result->ledger.most_bytes_held <= options.max_memory, "max_memory was passed");
    for (size_t i = 0; i < result->report->finding_count; i++)
        check_finding(pixvet_report_finding(result->report, i), input.size);
    note_rules(result->report);
}

static void discard(struct result *result)
{
    pixvet_report_free(result->report);
    if (result->image != &result->canvas)
        pixvet_image_free(result->image);
    free(result->canvas.pixels);
    require_all_released(&result->ledger);
}

static void print_reports(const struct result *truth, const struct result *other)
{
    print_findings("the reference, undisturbed", truth->report);
    print_findings("the other run", other->report);
}

static void require_same(const struct result *truth, const struct result *other)
{
    if (!same_report(truth->report, other->report)) {
        print_reports(truth, other);
        harness_fail("engine %d gives another report", (int)other->request->options.engine);
    }
    require(other->status == truth->status, "the decoding status is %d, not %d", (int)other->status,
            (int)truth->status);
    require(!other->image == !truth->image, "only one of two runs gives an image");
    if (truth->image) {
        require(other->image->size == truth->image->size, "the image has another size");
        require_same_pixels(truth->image, "the reference", other->image->pixels, "the other run");
    }
}

/* Diagnosis may be denied its memory or its reads. The walk's findings then stand, and are true. */
static bool has_stand_in(const struct pixvet_report *report)
{
    for (size_t i = 0; i < report->finding_count; i++)
        if (strncmp(pixvet_report_finding(report, i)->rule->id, "file/", 5) == 0)
            return true;
    return has_finding(report, "riff/line-endings") || has_finding(report, "riff/text-encoding") ||
           has_finding(report, "riff/high-bit");
}

/* A run that was hindered either did without, or admits it and claims only what is true. */
static void require_honest(const struct result *truth, const struct result *hindered)
{
    const struct pixvet_report *report = hindered->report;
    if (report->complete) {
        require_same(truth, hindered);
        return;
    }
    require(report->verdict == PIXVET_UNDECIDED || report->verdict == PIXVET_INVALID,
            "an unfinished check has the verdict %s", pixvet_verdict_name(report->verdict));
    if (!truth->report->complete || has_stand_in(truth->report))
        return;
    for (size_t i = 0; i < report->finding_count; i++) {
        const struct pixvet_rule *rule = pixvet_report_finding(report, i)->rule;
        if (!rule->incomplete && !has_finding(truth->report, rule->id)) {
            print_reports(truth, hindered);
            harness_fail("%s is reported only when the check is hindered", rule->id);
        }
    }
    if (hindered->request->call != CHECK && hindered->status == PIXVET_DECODED) {
        require(truth->status == PIXVET_DECODED, "an image decodes only when hindered");
        require_same_pixels(truth->image, "the reference", hindered->image->pixels,
                            "the hindered run");
    }
}

static void run_hindered(const struct request *request, const struct result *truth,
                         struct result plan)
{
    run(request, &plan);
    require_honest(truth, &plan);
    discard(&plan);
}

static void require_canvas_decodes_alone(struct request request, const struct result *shown)
{
    request.call = DECODE;
    request.frame = shown->canvas_frame;
    struct result alone = {0};
    run(&request, &alone);
    require(alone.status == PIXVET_DECODED && alone.image->size == shown->canvas.size,
            "a frame that was shown does not decode alone");
    require_same_pixels(alone.image, "pixvet_decode", shown->canvas.pixels, "pixvet_decode_frames");
    discard(&alone);
}

static void tighten_a_limit(struct dice *dice, struct pixvet_options *options, size_t memory_used)
{
    uint64_t *const limits[] = {&options->max_file_size,     &options->max_pixels,
                                &options->max_total_pixels,  &options->max_prefix_groups,
                                &options->max_inflated,      &options->max_metadata,
                                &options->max_total_metadata};
    if (one_in(dice, 4)) {
        options->max_memory = below(dice, memory_used + 1);
        return;
    }
    /* A limit that rose would let the hindered run get further than the true one. */
    const uint64_t value = below(dice, (size_t)1 << below(dice, 10));
    uint64_t *limit = PICK(dice, limits);
    if (value < *limit)
        *limit = value;
}

/* The verdict is the literal walk's, and a file with no finding has no cause and whole pixels. */
static void require_harmless_diagnosis(const struct request *request,
                                       const struct pixvet_report *diagnosed)
{
    struct session session;
    require(session_open(&session, &request->input, &request->options), "cannot open a session");
    walk(&session);
    const struct pixvet_report *literal = session_close(&session);
    require(literal->verdict == diagnosed->verdict, "diagnosis turns the verdict %s into %s",
            pixvet_verdict_name(literal->verdict), pixvet_verdict_name(diagnosed->verdict));
    require(diagnosed->finding_count > 0 ||
                (!diagnosed->cause && diagnosed->pixels == PIXVET_PIXELS_INTACT),
            "diagnosis casts doubt on a file with no finding");
    pixvet_report_free(literal);
}

/* The steps from 1 to count, or an even sample of at most `most` that differs with the input. */
struct sample_of_steps {
    size_t first, stride;
};

static struct sample_of_steps sample_of(struct dice *dice, size_t count, size_t most)
{
    const size_t stride = 1 + count / most;
    /* Sanitized builds allocate more often. Rolling even for a stride of 1 keeps the dice alike. */
    return (struct sample_of_steps){1 + below(dice, 1 << 16) % stride, stride};
}

static void hinder_in_every_way(struct dice *dice, struct request request,
                                const struct result *truth, const struct result *undisturbed,
                                size_t most)
{
    struct sample_of_steps steps = sample_of(dice, undisturbed->ledger.requests, most);
    for (size_t n = steps.first; n <= undisturbed->ledger.requests; n += steps.stride)
        run_hindered(&request, truth, (struct result){.ledger.refused_request = n});
    steps = sample_of(dice, undisturbed->reads, most);
    for (size_t n = steps.first; n <= undisturbed->reads; n += steps.stride)
        run_hindered(&request, truth, (struct result){.failed_read = n});
    steps = sample_of(dice, undisturbed->polls, most);
    for (size_t n = steps.first; n <= undisturbed->polls; n += steps.stride)
        run_hindered(&request, truth, (struct result){.cancelling_poll = n});
    tighten_a_limit(dice, &request.options, undisturbed->ledger.most_bytes_held);
    run_hindered(&request, truth, (struct result){0});
}

static void stress(struct dice *dice, struct request request, size_t most_failures)
{
    struct result truth = {0}, chosen = {0};
    run(&request, &truth);
    require(!has_finding(truth.report, "tool/unreadable"), "a steady file is called unreadable");
    if (request.call == CHECK)
        require_harmless_diagnosis(&request, truth.report);
    if (request.call == DECODE_FRAMES && truth.status == PIXVET_DECODED)
        require_canvas_decodes_alone(request, &truth);

    static const enum pixvet_engine engines[] = {PIXVET_ENGINE_REFERENCE, PIXVET_ENGINE_FAST,
                                                 PIXVET_ENGINE_FAST, PIXVET_ENGINE_BOTH};
    request.options.engine = PICK(dice, engines);
    if (request.options.engine == PIXVET_ENGINE_REFERENCE) {
        request.options.trace = check_trace_event;
        request.options.trace_level = (enum pixvet_trace_level)(1 + below(dice, 3));
    }
    run(&request, &chosen);
    require_same(&truth, &chosen);
    tally_verdicts();
    if (truth.image)
        tally_pixels(truth.image->width, truth.image->height);
    hinder_in_every_way(dice, request, &truth, &chosen, most_failures);

    discard(&chosen);
    discard(&truth);
}

/*
 * A small file takes one read. An unknown chunk after IHDR or VP8X pushes the rest of it across the
 * end of that read, so that the second can fail at any field. NULL if there is no such chunk.
 */
static uint8_t *with_padding(struct dice *dice, const uint8_t *data, size_t *size)
{
    const bool png = *size > 33 && memcmp(data + 12, "IHDR", 4) == 0;
    if (*size >= READ_AHEAD / 2 || !(png || (*size > 30 && memcmp(data + 12, "VP8X", 4) == 0)))
        return NULL;
    const size_t at = png ? 33 : 30, added = (READ_AHEAD - at - below(dice, *size - at)) / 2 * 2;
    uint8_t *padded = memset(exact_block(*size + added), 0, *size + added);
    memcpy(padded, data, at);
    static const uint8_t type[] = {'p', 'a', 'D', 'd'};
    memcpy(padded + at + (png ? 4 : 0), type, sizeof type);
    memcpy(padded + at + added, data + at, *size - at);
    *size += added;
    for (size_t i = 0; i < 4; i++) {
        if (png) {
            padded[at + 3 - i] = (uint8_t)((added - 12) >> 8 * i);
        } else {
            padded[at + 4 + i] = (uint8_t)((added - 8) >> 8 * i);
            padded[4 + i] = (uint8_t)((*size - 8) >> 8 * i);
        }
    }
    return padded;
}

static void try_calls(struct trial *trial)
{
    static const char *const names[] = {NULL, "a", "a.png", "a.APNG", "a.webp"};
    static const enum call calls[] = {CHECK, DECODE, DECODE, DECODE_FRAMES};
    struct dice *dice = &trial->dice;
    const uint8_t *data = trial->data;
    size_t size = trial->size;
    uint8_t *padded = one_in(dice, 32) ? with_padding(dice, data, &size) : NULL;

    struct request request = {.input = pixvet_input_memory(padded ? padded : data, size),
                              .options = trial->options};
    request.input.name = PICK(dice, names);
    request.call = PICK(dice, calls);
    request.frame = PIXVET_STILL_IMAGE + (int64_t)below(dice, one_in(dice, 2) ? 1 : 6);
    request.flags = (unsigned)below(dice, 4);
    if (request.call == DECODE && one_in(dice, 8))
        request.flags |= PIXVET_DECODE_PLANES;
    request.options.max_pixels /= LIMIT_DIVISOR;
    request.options.max_inflated /= LIMIT_DIVISOR;
    request.options.max_metadata /= LIMIT_DIVISOR;
    request.options.max_findings = UNCAPPED_FINDINGS;
    stress(dice, request, padded || trial->is_grown ? MOST_FAILURES_IF_LARGE : MOST_FAILURES);
    /* What is said of a file that is no image depends on its name, and such a check is quick. */
    const bool may_be_image = size >= 256 || (size && (*data == 0x89 || *data == 'R'));
    for (size_t i = 0; i < COUNT_OF(names) && !may_be_image; i++) {
        request.input.name = names[i];
        stress(dice, request, MOST_FAILURES_IF_LARGE);
    }
    if (!padded && !trial->is_grown)
        decode_while_changing(dice, request.input, request.options);
    free(padded);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    try_and_grow(try_calls, data, size, GROW_EITHER);
    return 0;
}
