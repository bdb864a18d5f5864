/* The comparison behind --engine both and the fuzzers must notice each kind of difference. */
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include "api/comparison.h"

#include <cmocka.h>

static const uint8_t pixels[16] = {0}, other_pixels[16] = {[13] = 0xab};
static const struct answer clean = {.outcome = OUTCOME_CLEAN, .bytes = pixels, .size = 16};
static const struct pixel_layout two_by_two = {.width = 2, .depth = 8};

static void assert_difference(const struct answer *fast, struct pixel_layout layout,
                              const char *words)
{
    char difference[MESSAGE_SIZE];
    assert_false(answers_agree(&clean, fast, layout, difference));
    assert_non_null(strstr(difference, words));
}

static void each_difference_is_named(void **state)
{
    (void)state;
    struct answer fast = clean;
    fast.outcome = OUTCOME_IRREGULAR;
    assert_difference(&fast, two_by_two, "clean, the fast engine irregular");

    fast = clean;
    fast.bytes = other_pixels;
    assert_difference(&fast, two_by_two, "row 1, column 1 is 00000000 in the reference, 00ab0000");
    assert_difference(&fast, (struct pixel_layout){0}, "inflated byte 13");

    fast = clean;
    fast.size = 15;
    assert_difference(&fast, two_by_two, "16 bytes");

    fast = clean;
    fast.facts.any_transparency = true;
    assert_difference(&fast, two_by_two, "only the fast engine finds transparency");

    fast = clean;
    fast.facts.indices_used[255] = true;
    assert_difference(&fast, two_by_two, "index 255");

    fast = clean;
    fast.usage.charged[LIMIT_INFLATED] = 1;
    assert_difference(&fast, two_by_two, "charges");
}

static void limits_and_lost_pixels_are_not_compared(void **state)
{
    (void)state;
    char difference[MESSAGE_SIZE];
    const struct answer limit = {.outcome = OUTCOME_LIMIT};
    const struct answer failed = {.outcome = OUTCOME_FAILED, .bytes = pixels, .size = 16};
    const struct answer failed_otherwise = {
        .outcome = OUTCOME_FAILED, .bytes = other_pixels, .size = 16};
    assert_true(answers_agree(&clean, &clean, two_by_two, difference));
    assert_true(answers_agree(&clean, &limit, two_by_two, difference));
    assert_true(answers_agree(&limit, &failed, two_by_two, difference));
    assert_true(answers_agree(&failed, &failed_otherwise, two_by_two, difference));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_difference_is_named),
        cmocka_unit_test(limits_and_lost_pixels_are_not_compared),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
