/* Whichever allocation fails, a report is either whole or known to have failed. */
#include <errno.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "reports/writer.h"

enum {
    MOST_BYTES = 1 << 16
};

/* The allocation with this number fails; -1 stands for none. */
static long doomed = -1, allocations;

static bool may_allocate(void)
{
    if (allocations++ != doomed)
        return true;
    errno = ENOMEM;
    return false;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap chooses these names. */
void *__real_malloc(size_t size), *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size), *__wrap_realloc(void *block, size_t size);

void *__wrap_malloc(size_t size)
{
    return may_allocate() ? __real_malloc(size) : NULL;
}

void *__wrap_calloc(size_t count, size_t size)
{
    return may_allocate() ? __real_calloc(count, size) : NULL;
}

void *__wrap_realloc(void *block, size_t size)
{
    return may_allocate() ? __real_realloc(block, size) : NULL;
}
/* NOLINTEND(bugprone-reserved-identifier) */

/* False if the writer says that it failed. */
static bool write_report(const struct report_settings *settings, const struct file_record *record,
                         char text[MOST_BYTES])
{
    FILE *stream = tmpfile();
    assert_non_null(stream);
    allocations = 0;
    struct report_writer *writer = writer_begin(stream, settings);
    for (int i = 0; writer && i < 3; i++)
        writer_add(writer, render_record(settings, record));
    const int error = writer ? writer_end(writer, &(struct run_totals){0}) : errno;
    assert_true(error == 0 || error == ENOMEM);
    rewind(stream);
    text[fread(text, 1, MOST_BYTES - 1, stream)] = '\0';
    fclose(stream);
    return error == 0;
}

static void check_every_failure(const struct report_settings *settings,
                                const struct file_record *record)
{
    static char whole[MOST_BYTES], text[MOST_BYTES];
    doomed = -1;
    assert_true(write_report(settings, record, whole));
    const long count = allocations;
    long failures = 0;
    for (doomed = 0; doomed < count; doomed++) {
        if (write_report(settings, record, text))
            assert_string_equal(text, whole);
        else
            failures++;
    }
    assert_true(failures > 3);
    doomed = -1;
}

static void no_failure_goes_unnoticed(void **state)
{
    (void)state;
    static const char cut_short[] = "\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR";
    const struct pixvet_input input = pixvet_input_memory(cut_short, sizeof cut_short - 1);
    const struct file_record record = {.path = "a.png", .report = pixvet_check(&input, NULL)};
    for (size_t i = 0; report_format_name(i); i++) {
        struct report_settings settings = {.format = report_format_find(report_format_name(i))};
        check_every_failure(&settings, &record);
        settings.group_by_rule = true;
        check_every_failure(&settings, &record);
    }
    pixvet_report_free(record.report);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_failure_goes_unnoticed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
