/* The sink, the JSON emitter, and the entry points of pixvet/json.h. */
#include <errno.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>
#include <pixvet/json.h>

#include "reports/json/emitter.h"
#include "reports/memory.h"

static void commas_and_escapes_are_the_emitter_s(void **state)
{
    (void)state;
    struct collected text = {0};
    struct sink out = memory_sink(&text);
    struct json json = json_document(&out);
    json_object(&json, NULL);
    json_string(&json, "a\"b", "\\ \n \xff \xc3\xa9");
    json_array(&json, "empty");
    json_close(&json);
    sink_text(json_open_string(&json, "pieces"), "\"\\\n\t");
    json_close_string(&json);
    json_array(&json, "values");
    json_integer(&json, NULL, INT64_MIN);
    json_count(&json, NULL, UINT64_MAX);
    json_break(&json, 1);
    json_index(&json, NULL, -1);
    json_splice(&json, "1, 2", 4);
    json_splice(&json, "", 0);
    json_bool(&json, NULL, true);
    json_end(&json);
    assert_int_equal(out.error, 0);
    assert_string_equal(text.bytes,
                        "{\"a\\\"b\": \"\\\\ \\u000a \\\\xff \xc3\xa9\", \"empty\": [], "
                        "\"pieces\": \"\\\"\\\\\\n\\u0009\", \"values\": [-9223372036854775808, "
                        "18446744073709551615,\n null,1, 2, true]}\n");
    free(text.bytes);
}

/* Runs a script in which each character is one call, and returns the sink's error. */
static int error_after(const char *script)
{
    struct collected text = {0};
    struct sink out = memory_sink(&text);
    struct json json = json_document(&out);
    for (; *script; script++) {
        if (*script == '{')
            json_object(&json, NULL);
        else if (*script == '[')
            json_array(&json, NULL);
        else if (*script == ')')
            json_close(&json);
        else if (*script == '<')
            json_open_string(&json, NULL);
        else if (*script == '>')
            json_close_string(&json);
        else
            json_null(&json, *script == 'k' ? "key" : NULL);
    }
    free(text.bytes);
    return out.error;
}

static void misuse_fails_the_sink(void **state)
{
    (void)state;
    assert_int_equal(error_after("[v{k)<>)"), 0);
    char deep[66] = "";
    memset(deep, '[', 65);
    const char *const scripts[] = {"{v", "[k", "[))", "[<v", "[<)", "[>", deep};
    for (size_t i = 0; i < sizeof scripts / sizeof *scripts; i++)
        assert_int_equal(error_after(scripts[i]), EINVAL);
}

static void a_sink_keeps_its_first_failure(void **state)
{
    (void)state;
    struct collected text = {0};
    struct sink out = memory_sink(&text);
    assert_int_equal(sink_printf(&out, "%1023s", ""), 1023);
    sink_printf(&out, "%1024s", "");
    sink_fail(&out, ENOMEM);
    sink_text(&out, "dropped");
    assert_int_equal(out.error, ERANGE);
    assert_int_equal(text.size, 1023);
    free(text.bytes);
}

static void a_report_fits_any_buffer(void **state)
{
    (void)state;
    const struct pixvet_report *report = pixvet_report_unreadable("no \"luck\"");
    const size_t length = pixvet_report_json(report, "a.png", NULL, 0);
    char *whole = test_malloc(length + 1);
    assert_int_equal(pixvet_report_json(report, "a.png", whole, length + 1), length);
    assert_int_equal(strlen(whole), length);
    static const char start[] =
        "{\"path\": \"a.png\", \"format\": null, \"verdict\": \"undecided\"";
    assert_memory_equal(whole, start, sizeof start - 1);
    assert_non_null(strstr(whole, "no \\\"luck\\\""));
    for (size_t size = 1; size <= length; size++) {
        char *part = test_malloc(size);
        assert_int_equal(pixvet_report_json(report, "a.png", part, size), length);
        assert_int_equal(strlen(part), size - 1);
        assert_memory_equal(part, whole, size - 1);
        test_free(part);
    }
    pixvet_report_json(report, NULL, whole, length + 1);
    assert_memory_equal(whole, "{\"path\": \"-\"", 12);
    test_free(whole);
    pixvet_report_free(report);
}

static void the_catalogue_has_a_line_for_each_rule(void **state)
{
    (void)state;
    const size_t length = pixvet_rules_json(NULL, 0);
    char *text = test_malloc(length + 1);
    pixvet_rules_json(text, length + 1);
    size_t lines = 0;
    for (const char *at = text; (at = strstr(at, "\n {\"id\": ")); at++)
        lines++;
    assert_int_equal(lines, pixvet_rule_count());
    assert_string_equal(text + length - 3, "}]}");
    test_free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(commas_and_escapes_are_the_emitter_s),
        cmocka_unit_test(misuse_fails_the_sink),
        cmocka_unit_test(a_sink_keeps_its_first_failure),
        cmocka_unit_test(a_report_fits_any_buffer),
        cmocka_unit_test(the_catalogue_has_a_line_for_each_rule),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
