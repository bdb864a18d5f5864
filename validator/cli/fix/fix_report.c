#include "fix/fix_report.h"

#include <inttypes.h>

#include "reports/json/values.h"
#include "reports/stream.h"
#include "reports/wording.h"

static bool has_failed(const struct mended_file *file)
{
    return *file->problem.text || file->result->outcome == PIXVET_FIX_UNDECIDED;
}

static bool is_repaired(const struct mended_file *file)
{
    return !has_failed(file) && file->result->outcome == PIXVET_FIX_REPAIRED;
}

static const char *reason_of(const struct mended_file *file)
{
    return *file->problem.text ? file->problem.text : file->result->reason;
}

static void write_change(struct sink *out, const struct pixvet_change *change)
{
    sink_printf(out, "  %s[%s]: ",
                change->unsafe     ? "unsafe"
                : change->restores ? "restore"
                                   : "safe",
                change->rule->id);
    escape_plain(out, change->description);
    if (change->count > 1)
        sink_printf(out, ", %" PRIu64 " times", change->count);
    sink_printf(out, " (%+" PRId64 " bytes)\n", change->size_change);
    if (change->rule->clause) {
        sink_text(out, "    ");
        write_clause(out, escape_plain, change->rule->clause);
        sink_char(out, '\n');
    }
}

/* Errors are named, and the rest only where the file fails the run. */
static bool is_worth_naming(const struct fix_report *report, const struct mended_file *file,
                            size_t index)
{
    const struct pixvet_rule *rule = pixvet_rule_at(index);
    return file->remaining[index] && (rule->severity == PIXVET_ERROR ||
                                      (file->status != STATUS_PASSED && !report->terms->dry_run));
}

static void write_remaining(struct fix_report *report, const struct mended_file *file,
                            const char *opening)
{
    bool is_first = true;
    for (size_t i = 0; i < pixvet_rule_count(); i++) {
        if (!is_worth_naming(report, file, i))
            continue;
        if (is_first && !is_repaired(file))
            escape_plain(&report->out, file->path);
        sink_printf(&report->out, "%s%s", is_first ? opening : ", ", pixvet_rule_at(i)->id);
        is_first = false;
    }
    if (!is_first)
        sink_char(&report->out, '\n');
}

static void write_text(struct fix_report *report, const struct mended_file *file)
{
    struct sink *out = &report->out;
    const bool dry_run = report->terms->dry_run;
    if (reason_of(file)) {
        escape_plain(out, file->path);
        sink_text(out, ": not repaired: ");
        escape_plain(out, reason_of(file));
        sink_char(out, '\n');
        return;
    }
    if (!is_repaired(file)) {
        write_remaining(report, file, ": not repaired: ");
        return;
    }
    escape_plain(out, file->path);
    sink_printf(out, ": %s; it %s %s\n", dry_run ? "would be repaired" : "repaired",
                dry_run ? "would then be" : "is now",
                pixvet_verdict_name(file->result->after->verdict));
    for (size_t i = 0; i < file->result->change_count; i++)
        write_change(out, pixvet_fix_change(file->result, i));
    write_remaining(report, file, "  remaining: ");
    if (file->other_names)
        sink_printf(out, "  this %s a hard link: %" PRIu64 " other name%s the old content\n",
                    dry_run ? "would split" : "splits", file->other_names,
                    file->other_names == 1 ? " keeps" : "s keep");
}

static void write_json_change(struct json *json, const struct pixvet_change *change)
{
    json_object(json, NULL);
    json_string(json, "rule", change->rule->id);
    json_clause(json, "clause", change->rule->clause);
    json_string(json, "description", change->description);
    json_bool(json, "unsafe", change->unsafe);
    json_bool(json, "restores", change->restores);
    json_index(json, "offset", change->offset);
    json_count(json, "count", change->count);
    json_integer(json, "size_change", change->size_change);
    json_close(json);
}

static void write_json(struct json *json, const struct mended_file *file)
{
    const struct pixvet_fix_result *result = file->result;
    json_break(json, 2);
    json_object(json, NULL);
    json_path(json, file->path);
    json_string(json, "outcome",
                *file->problem.text ? "failed" : pixvet_fix_outcome_name(result->outcome));
    json_string(json, "reason", reason_of(file));
    json_bool(json, "written", file->is_written);
    json_string(json, "verdict_before",
                result ? pixvet_verdict_name(result->before->verdict) : NULL);
    json_string(
        json, "verdict_after",
        result ? pixvet_verdict_name((has_failed(file) ? result->before : result->after)->verdict)
               : NULL);
    json_count(json, "split_links", is_repaired(file) ? file->other_names : 0);
    json_array(json, "repairs");
    for (size_t i = 0; is_repaired(file) && i < result->change_count; i++)
        write_json_change(json, pixvet_fix_change(result, i));
    json_close(json);
    json_array(json, "remaining");
    for (size_t i = 0; !has_failed(file) && i < pixvet_rule_count(); i++)
        if (file->remaining[i])
            json_string(json, NULL, pixvet_rule_at(i)->id);
    json_close(json);
    json_close(json);
}

void fix_report_begin(struct fix_report *report)
{
    if (!report->is_json)
        return;
    report->json = json_document(&report->out);
    json_open_versioned(&report->json);
    json_bool(&report->json, "dry_run", report->terms->dry_run);
    json_array(&report->json, "files");
}

void fix_report_add(struct fix_report *report, const struct mended_file *file)
{
    const bool is_damaged = !has_failed(file) && file->result->outcome == PIXVET_FIX_DAMAGED;
    report->files++;
    report->repaired += is_repaired(file);
    report->damaged += is_damaged;
    report->failed += has_failed(file);
    for (size_t i = 0;
         !has_failed(file) && !is_damaged && !report->terms->flags && i < pixvet_rule_count(); i++)
        if (pixvet_rule_at(i)->repair != PIXVET_REPAIR_NONE)
            report->unsafe_left += file->remaining[i];
    if (report->is_json)
        write_json(&report->json, file);
    else
        write_text(report, file);
    stream_flush(&report->out);
}

static void write_summary(struct fix_report *report)
{
    struct sink *out = &report->out;
    sink_printf(out, "%" PRIu64 " file%s: %" PRIu64 " %s", report->files, plural(report->files),
                report->repaired, report->terms->dry_run ? "would be repaired" : "repaired");
    if (report->damaged)
        sink_printf(out, ", %" PRIu64 " damaged beyond repair", report->damaged);
    if (report->failed)
        sink_printf(out, ", %" PRIu64 " could not be dealt with", report->failed);
    if (report->unsafe_left)
        sink_printf(out, "; --unsafe may mend %" PRIu64 " more finding%s", report->unsafe_left,
                    plural(report->unsafe_left));
    sink_char(out, '\n');
}

int fix_report_end(struct fix_report *report)
{
    struct json *json = &report->json;
    if (report->is_json) {
        json_close(json);
        json_break(json, 0);
        json_object(json, "summary");
        json_count(json, "files", report->files);
        json_count(json, "repaired", report->repaired);
        json_count(json, "damaged", report->damaged);
        json_count(json, "failed", report->failed);
        json_end(json);
    } else if (report->files) {
        write_summary(report);
    }
    return stream_finish(&report->out);
}
