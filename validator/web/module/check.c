/* A file's record, and its outline in the words of the other reports. */
#include <errno.h>
#include <stdlib.h>

#include "calls.h"
#include "reports/json/values.h"
#include "reports/marks.h"
#include "reports/wording.h"
#include "request.h"

static void hand_over_record(struct request *request, const struct file_record *record)
{
    struct collected text = {0};
    struct sink out = memory_sink(&text);
    struct json json = json_document(&out);
    json_record(&json, NULL, record);
    sink_fail(&request->out, out.error);
    host_take(text.bytes, text.size);
    free(text.bytes);
}

static void tell_finding(struct json *json, const struct entry *entry)
{
    const struct pixvet_finding *finding = entry->first;
    json_index(json, "bit", finding->offset < 0 ? PIXVET_NONE : 8 * finding->offset + finding->bit);
    write_place(json_open_string(json, "place"), escape_plain, finding);
    json_close_string(json);
    if (entry_repeats(entry)) {
        write_repeats(json_open_string(json, "repeats"), entry);
        json_close_string(json);
    }
}

static void tell_entry(struct json *json, const struct outline *outline, const struct entry *entry)
{
    const struct pixvet_rule *rule = entry->rule;
    json_object(json, NULL);
    json_string(json, "rule", rule->id);
    json_string(json, "severity", pixvet_severity_name(rule->severity));
    write_message(json_open_string(json, "message"), escape_plain, outline, entry);
    json_close_string(json);
    if (entry->first)
        tell_finding(json, entry);
    json_string(json, "help", entry_own_help(outline, entry));
    tell_clause(json, rule->clause);
    json_close(json);
}

static void tell_outline(struct json *json, const struct outline *outline)
{
    if (outline->cause && outline->cause->offset >= 0) {
        write_cause_place(json_open_string(json, "causePlace"), outline->cause);
        json_close_string(json);
    }
    if (outline->echoes.count > 0) {
        write_echoes(json_open_string(json, "echoes"), outline);
        json_close_string(json);
    }
    json_array(json, "entries");
    for (size_t i = 0; i < outline->entries.count; i++)
        tell_entry(json, outline, &outline->entries.items[i]);
    json_close(json);
}

bool web_check(bool verbose)
{
    struct request request;
    request_begin(&request);
    const struct file_record record = {.path = request.input.name,
                                       .report = pixvet_check(&request.input, &request.options)};
    hand_over_record(&request, &record);

    struct json *json = &request.json;
    json_string(json, "version", pixvet_version());
    escape_plain(json_open_string(json, "name"), record.path);
    json_close_string(json);
    json_string(json, "pixels", pixels_phrase(record.report->pixels));
    json_integer(json, "frame", most_telling_frame(&record));
    struct outline outline;
    if (outline_record(&outline, &(struct report_settings){.verbose = verbose}, &record))
        tell_outline(json, &outline);
    else
        sink_fail(&request.out, ENOMEM);
    outline_free(&outline);
    pixvet_report_free(record.report);
    return request_end(&request);
}
