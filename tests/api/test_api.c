/* The promises of the public header, on PNG files that zlib helps to make here. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <pixvet/pixvet.h>

#include <cmocka.h>
#include <zlib.h>

struct file {
    uint8_t bytes[4096];
    size_t size;
};

static void put_number(struct file *file, uLong value)
{
    for (int shift = 24; shift >= 0; shift -= 8)
        file->bytes[file->size++] = (uint8_t)(value >> shift);
}

static void put_chunk(struct file *file, const char *type, const uint8_t *data, size_t size)
{
    put_number(file, size);
    uint8_t *start = file->bytes + file->size;
    memcpy(start, type, 4);
    memcpy(start + 4, data, size);
    file->size += 4 + size;
    put_number(file, crc32(0, start, (uInt)(4 + size)));
}

static struct file grey_png(uint8_t width, uint8_t height, uint8_t depth, const uint8_t *scanlines,
                            size_t size)
{
    struct file file = {{137, 'P', 'N', 'G', 13, 10, 26, 10}, 8};
    const uint8_t header[13] = {[3] = width, [7] = height, [8] = depth};
    uint8_t stream[1024];
    uLongf stream_size = sizeof stream;
    assert_int_equal(compress(stream, &stream_size, scanlines, size), Z_OK);
    put_chunk(&file, "IHDR", header, sizeof header);
    put_chunk(&file, "IDAT", stream, stream_size);
    put_chunk(&file, "IEND", header, 0);
    return file;
}

static struct file two_pixels(void)
{
    return grey_png(2, 1, 8, (const uint8_t[]){0, 10, 20}, 3);
}

/* One column; the first row is sound, and the other three have filter type 9. */
static struct file bad_filters(void)
{
    return grey_png(1, 4, 8, (const uint8_t[]){0, 7, 9, 0, 9, 0, 9, 0}, 8);
}

static void assert_only_finding(const struct pixvet_report *report, enum pixvet_verdict verdict,
                                const char *rule)
{
    assert_int_equal(report->verdict, verdict);
    assert_int_equal(report->complete, verdict != PIXVET_UNDECIDED);
    assert_int_equal(report->finding_count, 1);
    assert_string_equal(pixvet_report_finding(report, 0)->rule->id, rule);
    assert_null(pixvet_report_finding(report, 1));
    pixvet_report_free(report);
}

static void one_call_decode_gives_valid_files_only(void **state)
{
    (void)state;
    struct file file = two_pixels();
    struct pixvet_image *image = pixvet_decode_rgba8(file.bytes, file.size);
    assert_int_equal(image->size, 8);
    assert_memory_equal(image->pixels, ((uint8_t[]){10, 10, 10, 255, 20, 20, 20, 255}), 8);
    pixvet_image_free(image);

    file.bytes[file.size - 1] ^= 1;
    assert_null(pixvet_decode_rgba8(file.bytes, file.size));
    assert_null(pixvet_decode_rgba8(NULL, 0));
}

/* 0x0080 / 257 is just under a half, and 0x0081 / 257 just over. */
static void sixteen_bits_round_to_nearest(void **state)
{
    (void)state;
    const struct file file = grey_png(3, 1, 16, (const uint8_t[]){0, 0, 0x80, 0, 0x81, 0xff, 0}, 7);
    const struct pixvet_input input = pixvet_input_memory(file.bytes, file.size);
    struct pixvet_options options;
    pixvet_options_init(&options);
    for (options.engine = PIXVET_ENGINE_REFERENCE; options.engine <= PIXVET_ENGINE_BOTH;
         options.engine++) {
        struct pixvet_image *image;
        assert_int_equal(
            pixvet_decode(&input, &options, PIXVET_STILL_IMAGE, PIXVET_DECODE_8_BITS, &image, NULL),
            PIXVET_DECODED);
        assert_memory_equal(image->pixels,
                            ((uint8_t[]){0, 0, 0, 255, 1, 1, 1, 255, 254, 254, 254, 255}), 12);
        pixvet_image_free(image);
    }
}

static void a_still_image_has_frame_0_only(void **state)
{
    (void)state;
    const struct file file = two_pixels();
    const struct pixvet_input input = pixvet_input_memory(file.bytes, file.size);
    struct pixvet_image *image;
    assert_int_equal(pixvet_decode(&input, NULL, 0, 0, &image, NULL), PIXVET_DECODED);
    pixvet_image_free(image);
    assert_int_equal(pixvet_decode(&input, NULL, 1, 0, &image, NULL), PIXVET_DECODE_NO_FRAME);
    assert_null(image);
    assert_int_equal(pixvet_decode(&input, NULL, -2, 0, &image, NULL), PIXVET_DECODE_NO_FRAME);
}

static void salvage_keeps_the_rows_that_exist(void **state)
{
    (void)state;
    const struct file file = grey_png(1, 2, 8, (const uint8_t[]){0, 7}, 2);
    const struct pixvet_input input = pixvet_input_memory(file.bytes, file.size);
    struct pixvet_image *image;
    assert_int_equal(pixvet_decode(&input, NULL, 0, 0, &image, NULL), PIXVET_DECODE_DAMAGED);
    assert_null(image);
    assert_int_equal(pixvet_decode(&input, NULL, 0, PIXVET_DECODE_SALVAGE, &image, NULL),
                     PIXVET_DECODE_DAMAGED);
    assert_memory_equal(image->pixels, ((uint8_t[]){7, 7, 7, 255, 0, 0, 0, 0}), 8);
    pixvet_image_free(image);
}

static void findings_past_the_cap_are_counted(void **state)
{
    (void)state;
    const struct file file = bad_filters();
    const struct pixvet_input input = pixvet_input_memory(file.bytes, file.size);
    struct pixvet_options options;
    pixvet_options_init(&options);
    for (options.max_findings = 0; options.max_findings <= 1; options.max_findings++) {
        const struct pixvet_report *report = pixvet_check(&input, &options);
        assert_int_equal(pixvet_report_omitted(report, pixvet_rule_find("png/filter-type")), 2);
        assert_int_equal(pixvet_report_finding(report, 0)->row, 1);
        assert_only_finding(report, PIXVET_INVALID, "png/filter-type");
    }
}

static void limits_allow_their_own_value_and_no_more(void **state)
{
    (void)state;
    const struct file file = two_pixels();
    const struct pixvet_input input = pixvet_input_memory(file.bytes, file.size);
    struct pixvet_options options;
    const struct {
        uint64_t *option, needed;
        const char *rule;
    } limits[] = {
        {&options.max_file_size, file.size, "tool/limit-file-size"},
        {&options.max_pixels, 2, "tool/limit-pixels"},
        {&options.max_total_pixels, 2, "tool/limit-total-pixels"},
        {&options.max_inflated, 3, "tool/limit-inflated"},
    };
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++) {
        for (enum pixvet_engine engine = 0; engine <= PIXVET_ENGINE_BOTH; engine++) {
            pixvet_options_init(&options);
            options.engine = engine;
            *limits[i].option = limits[i].needed;
            const struct pixvet_report *report = pixvet_check(&input, &options);
            assert_int_equal(report->verdict, PIXVET_VALID);
            pixvet_report_free(report);

            --*limits[i].option;
            struct pixvet_image *image;
            assert_int_equal(pixvet_decode(&input, &options, 0, 0, &image, &report),
                             PIXVET_DECODE_UNDECIDED);
            assert_only_finding(report, PIXVET_UNDECIDED, limits[i].rule);
        }
    }
}

static void a_rerun_is_charged_once(void **state)
{
    (void)state;
    const struct file file = grey_png(1, 1, 8, (const uint8_t[]){0, 7, 7}, 3);
    const struct pixvet_input input = pixvet_input_memory(file.bytes, file.size);
    struct pixvet_options options;
    pixvet_options_init(&options);
    options.engine = PIXVET_ENGINE_FAST;
    options.max_inflated = 3;
    assert_only_finding(pixvet_check(&input, &options), PIXVET_INVALID, "png/surplus-data");
}

static void too_little_memory_is_undecided(void **state)
{
    (void)state;
    const struct file file = two_pixels();
    const struct pixvet_input input = pixvet_input_memory(file.bytes, file.size);
    struct pixvet_options options;
    pixvet_options_init(&options);
    for (options.max_memory = 0; options.max_memory < 32768; options.max_memory += 4096)
        assert_only_finding(pixvet_check(&input, &options), PIXVET_UNDECIDED, "tool/limit-memory");
}

struct rationed_heap {
    unsigned allocations_left;
    size_t bytes_held;
};

static void *take_ration(void *user, size_t size)
{
    struct rationed_heap *heap = user;
    if (heap->allocations_left == 0)
        return NULL;
    heap->allocations_left--;
    heap->bytes_held += size;
    return malloc(size);
}

static void return_ration(void *user, void *block, size_t size)
{
    ((struct rationed_heap *)user)->bytes_held -= size;
    free(block);
}

static void every_allocation_may_fail(void **state)
{
    (void)state;
    const struct file file = two_pixels();
    const struct pixvet_input input = pixvet_input_memory(file.bytes, file.size);
    struct rationed_heap heap = {0};
    struct pixvet_options options;
    pixvet_options_init(&options);
    options.allocate = take_ration;
    options.release = return_ration;
    options.allocator_user = &heap;

    struct pixvet_image *image = NULL;
    for (unsigned ration = 0; !image; ration++) {
        const struct pixvet_report *report;
        assert_int_equal(heap.bytes_held, 0);
        heap.allocations_left = ration;
        if (pixvet_decode(&input, &options, 0, 0, &image, &report) == PIXVET_DECODED)
            pixvet_report_free(report);
        else
            assert_only_finding(report, PIXVET_UNDECIDED, "tool/out-of-memory");
    }
    pixvet_image_free(image);
    assert_int_equal(heap.bytes_held, 0);
}

static const char *fail_to_read(void *user, uint64_t offset, void *buffer, size_t count)
{
    (void)user, (void)offset, (void)buffer, (void)count;
    return "the tape snapped";
}

static void a_read_failure_names_its_cause(void **state)
{
    (void)state;
    const struct pixvet_input input = pixvet_input_reader(100, fail_to_read, NULL);
    const struct pixvet_report *report = pixvet_check(&input, NULL);
    assert_non_null(strstr(pixvet_report_finding(report, 0)->message, "the tape snapped"));
    assert_only_finding(report, PIXVET_UNDECIDED, "tool/unreadable");
}

static void the_extension_is_compared_in_any_case(void **state)
{
    (void)state;
    const struct file file = two_pixels();
    struct pixvet_input input = pixvet_input_memory(file.bytes, file.size);
    input.name = "a.png/b.WebP";
    assert_only_finding(pixvet_check(&input, NULL), PIXVET_VALID, "tool/wrong-extension");
    input.name = "a.webp/b";
    const struct pixvet_report *report = pixvet_check(&input, NULL);
    assert_int_equal(report->finding_count, 0);
    pixvet_report_free(report);
}

/* As from a program that was built when the struct ended before the limits. */
static void options_past_the_callers_size_keep_their_defaults(void **state)
{
    (void)state;
    const struct file file = two_pixels();
    const struct pixvet_input input = pixvet_input_memory(file.bytes, file.size);
    struct pixvet_options options = {0};
    pixvet_options_init_sized(&options, offsetof(struct pixvet_options, max_file_size));
    assert_int_equal(options.max_file_size, 0);
    const struct pixvet_report *report = pixvet_check(&input, &options);
    assert_int_equal(report->verdict, PIXVET_VALID);
    pixvet_report_free(report);
}

static void only_tool_rules_lack_a_clause(void **state)
{
    (void)state;
    for (size_t i = 0; i < pixvet_rule_count(); i++) {
        const struct pixvet_rule *rule = pixvet_rule_at(i);
        assert_ptr_equal(pixvet_rule_find(rule->id), rule);
        assert_int_equal(rule->clause == NULL, strncmp(rule->id, "tool/", 5) == 0);
    }
    assert_null(pixvet_rule_at(pixvet_rule_count()));
    assert_null(pixvet_rule_find("png/no-such-rule"));
    assert_ptr_equal(pixvet_clause_find("png3", "9.2"),
                     pixvet_rule_find("png/filter-type")->clause);
    assert_null(pixvet_clause_find("rfc1950", "9.2"));
}

static void what_is_ignored_gets_a_note(void **state)
{
    (void)state;
    const struct file file = two_pixels();
    const struct pixvet_input input = pixvet_input_memory(file.bytes, file.size);
    const struct pixvet_options unsized = {.max_pixels = 1};
    assert_only_finding(pixvet_check(&input, &unsized), PIXVET_VALID, "tool/ignored-argument");

    struct pixvet_image *image;
    const struct pixvet_report *report;
    assert_int_equal(pixvet_decode(&input, NULL, 0, 1U << 20, &image, &report), PIXVET_DECODED);
    assert_non_null(strstr(pixvet_report_finding(report, 0)->message, "0x100000"));
    assert_only_finding(report, PIXVET_VALID, "tool/ignored-argument");
    pixvet_image_free(image);
}

static void inputs_can_be_made_without_inline_functions(void **state)
{
    (void)state;
    const struct file file = two_pixels();
    struct pixvet_input input;
    pixvet_input_init_memory(&input, sizeof input, file.bytes, file.size);
    const struct pixvet_report *report = pixvet_check(&input, NULL);
    assert_int_equal(report->verdict, PIXVET_VALID);
    assert_int_equal(report->loop_count, PIXVET_NONE);
    pixvet_report_free(report);
}

static struct file two_frames(void)
{
    static const uint8_t stream[] = {0x78, 1, 1, 2, 0, 0xfd, 0xff, 0, 0, 0, 2, 0, 1};
    uint8_t second[4 + sizeof stream] = {[3] = 2};
    memcpy(second + 4, stream, sizeof stream);
    struct file file = {{137, 'P', 'N', 'G', 13, 10, 26, 10}, 8};
    put_chunk(&file, "IHDR", (const uint8_t[13]){[3] = 1, [7] = 1, [8] = 8}, 13);
    put_chunk(&file, "acTL", (const uint8_t[8]){[3] = 2, [7] = 5}, 8);
    put_chunk(&file, "fcTL", (const uint8_t[26]){[7] = 1, [11] = 1, [21] = 1, [23] = 30}, 26);
    put_chunk(&file, "IDAT", stream, sizeof stream);
    put_chunk(&file, "fcTL", (const uint8_t[26]){[3] = 1, [7] = 1, [11] = 1, [21] = 7}, 26);
    put_chunk(&file, "fdAT", second, sizeof second);
    put_chunk(&file, "IEND", stream, 0);
    return file;
}

static void frames_have_durations_and_a_loop_count(void **state)
{
    (void)state;
    static const uint32_t durations[2][2] = {{1, 30}, {7, 100}};
    const struct file file = two_frames();
    const struct pixvet_input input = pixvet_input_memory(file.bytes, file.size);
    for (int frame = 0; frame < 2; frame++) {
        struct pixvet_image *image;
        const struct pixvet_report *report;
        assert_int_equal(pixvet_decode(&input, NULL, frame, 0, &image, &report), PIXVET_DECODED);
        assert_int_equal(report->loop_count, 5);
        assert_int_equal(image->duration_numerator, durations[frame][0]);
        assert_int_equal(image->duration_denominator, durations[frame][1]);
        pixvet_image_free(image);
        pixvet_report_free(report);
    }
}

static void a_finding_has_the_length_of_its_field(void **state)
{
    (void)state;
    struct file file = two_pixels();
    file.bytes[file.size - 1] ^= 1;
    const struct pixvet_input input = pixvet_input_memory(file.bytes, file.size);
    const struct pixvet_report *report = pixvet_check(&input, NULL);
    assert_int_equal(pixvet_report_finding(report, 0)->length, 32);
    assert_only_finding(report, PIXVET_INVALID, "png/crc");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_call_decode_gives_valid_files_only),
        cmocka_unit_test(sixteen_bits_round_to_nearest),
        cmocka_unit_test(a_still_image_has_frame_0_only),
        cmocka_unit_test(salvage_keeps_the_rows_that_exist),
        cmocka_unit_test(findings_past_the_cap_are_counted),
        cmocka_unit_test(limits_allow_their_own_value_and_no_more),
        cmocka_unit_test(a_rerun_is_charged_once),
        cmocka_unit_test(too_little_memory_is_undecided),
        cmocka_unit_test(every_allocation_may_fail),
        cmocka_unit_test(a_read_failure_names_its_cause),
        cmocka_unit_test(the_extension_is_compared_in_any_case),
        cmocka_unit_test(options_past_the_callers_size_keep_their_defaults),
        cmocka_unit_test(what_is_ignored_gets_a_note),
        cmocka_unit_test(inputs_can_be_made_without_inline_functions),
        cmocka_unit_test(frames_have_durations_and_a_loop_count),
        cmocka_unit_test(a_finding_has_the_length_of_its_field),
        cmocka_unit_test(only_tool_rules_lack_a_clause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
