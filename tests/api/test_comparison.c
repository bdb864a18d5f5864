/* The comparison behind --engine both and the fuzzers must notice each kind of difference. */
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include "api/comparison.h"

#include <cmocka.h>

static const uint8_t pixels[16] = {0}, other_pixels[16] = {[13] = 0xab};
static const struct answer clean = {.outcome = OUTCOME_CLEAN, .bytes = pixels, .size = 16};
static const struct job two_by_two = {.kind = JOB_PNG, .width = 2, .height = 2};

static void assert_difference(const struct answer *fast, struct job job, const char *words)
{
    char difference[MESSAGE_SIZE];
    assert_false(answers_agree(&job, &clean, fast, difference));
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
    assert_difference(&fast, (struct job){.kind = JOB_INFLATE}, "inflated byte 13");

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
    assert_true(answers_agree(&two_by_two, &clean, &clean, difference));
    assert_true(answers_agree(&two_by_two, &clean, &limit, difference));
    assert_true(answers_agree(&two_by_two, &limit, &failed, difference));
    assert_true(answers_agree(&two_by_two, &failed, &failed_otherwise, difference));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_difference_is_named),
        cmocka_unit_test(limits_and_lost_pixels_are_not_compared),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
