/* A caller's reader is never asked for bytes past the end, whatever a changing file leads to. */
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include "core/input.h"
#include "core/lifetime.h"

#include <cmocka.h>

enum {
    FILE_SIZE = 16
};

static const char *read_zeros(void *user, uint64_t offset, void *buffer, size_t count)
{
    (void)user;
    assert_true(offset <= FILE_SIZE && count <= FILE_SIZE - offset);
    memset(buffer, 0, count);
    return NULL;
}

static void assert_readable(bool expected, uint64_t offset, size_t count)
{
    const struct pixvet_input input = pixvet_input_reader(FILE_SIZE, read_zeros, NULL);
    for (int copies = 0; copies <= 1; copies++) {
        struct session session;
        uint8_t copy[FILE_SIZE];
        assert_true(session_open(&session, &input, NULL));
        assert_non_null(input_view(&session, 0, 1)); /* so that there is a window to misuse */
        const bool read = copies ? input_copy(&session, offset, copy, count)
                                 : input_view(&session, offset, count) != NULL;
        assert_int_equal(read, expected);
        assert_int_equal(session.halt, expected ? HALT_NONE : HALT_UNREADABLE);
        pixvet_report_free(session_close(&session));
    }
}

static void a_range_past_the_end_halts_the_check(void **state)
{
    (void)state;
    assert_readable(true, 0, FILE_SIZE);
    assert_readable(true, FILE_SIZE - 1, 1);
    assert_readable(false, 1, FILE_SIZE);
    assert_readable(false, FILE_SIZE, 1);
    assert_readable(false, FILE_SIZE + 1, 1);
    assert_readable(false, UINT64_MAX, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_range_past_the_end_halts_the_check)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
