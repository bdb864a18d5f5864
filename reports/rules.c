#include "reports/rules.h"

#include <string.h>

#include "reports/color.h"
#include "reports/json/values.h"
#include "reports/stream.h"
#include "reports/wording.h"

static const char *const repair_labels[] = {[PIXVET_REPAIR_NONE] = "",
                                            [PIXVET_REPAIR_SAFE] = "safe fix",
                                            [PIXVET_REPAIR_UNSAFE] = "unsafe fix"};

int write_rules_text(FILE *stream, bool color)
{
    struct sink sink = stream_sink(stream), *out = &sink;
    const struct colors *colors = terminal_colors(color);
    int width = 0;
    for (size_t i = 0; i < pixvet_rule_count(); i++) {
        const int length = (int)strlen(pixvet_rule_at(i)->id);
        width = length > width ? length : width;
    }
    for (size_t i = 0; i < pixvet_rule_count(); i++) {
        const struct pixvet_rule *rule = pixvet_rule_at(i);
        sink_printf(out, "%s%-*s%s  %s%-7s%s  %-10s  %s", colors->bold, width, rule->id,
                    colors->reset, colors->severity[rule->severity],
                    pixvet_severity_name(rule->severity), colors->reset,
                    repair_labels[rule->repair], rule->summary);
        if (rule->clause)
            sink_printf(out, " %s(%s %s)%s", colors->faint, rule->clause->spec,
                        rule->clause->section, colors->reset);
        sink_char(out, '\n');
    }
    return stream_finish(out);
}

int write_rules_json(FILE *stream)
{
    struct sink out = stream_sink(stream);
    struct json json = json_document(&out);
    json_catalogue(&json);
    json_end(&json);
    return stream_finish(&out);
}

/* A family is the part of an id before the slash. */
static int family_length(size_t index)
{
    return (int)strcspn(pixvet_rule_at(index)->id, "/");
}

static bool same_family(size_t a, size_t b)
{
    return strncmp(pixvet_rule_at(a)->id, pixvet_rule_at(b)->id, (size_t)family_length(a) + 1) == 0;
}

static bool is_first_of_family(size_t index)
{
    size_t first = 0;
    while (!same_family(first, index))
        first++;
    return first == index;
}

static void write_markdown_row(struct sink *out, const struct pixvet_rule *rule)
{
    sink_printf(out, "| `%s` | %s | ", rule->id, pixvet_severity_name(rule->severity));
    escape_markdown(out, rule->summary);
    sink_text(out, " | ");
    escape_markdown(out, rule->remedy);
    sink_text(out, " | ");
    if (rule->clause)
        sink_printf(out, "[%s %s](%s)", rule->clause->spec_name, rule->clause->section,
                    rule->clause->url);
    sink_printf(out, " | %s | %s |\n", rule->pixels_survive ? "survive" : "lost",
                rule->repair == PIXVET_REPAIR_NONE ? "none" : pixvet_repair_name(rule->repair));
}

int write_rules_markdown(FILE *stream)
{
    struct sink sink = stream_sink(stream), *out = &sink;
    sink_text(out, "# Rules\n\n"
                   "This page is the output of `pixvet rules --format markdown`; edit "
                   "`spec-tables/` to change it.\n\n"
                   "The [glossary](glossary.md) defines the severities. Where the pixels survive, "
                   "`pixvet decode` still writes\nthe image. The last column says what "
                   "[`pixvet fix`](fix.md) can do. The `tool/` rules are about pixvet and cite\n"
                   "no clause.\n");
    for (size_t first = 0; first < pixvet_rule_count(); first++) {
        if (!is_first_of_family(first))
            continue;
        sink_printf(
            out,
            "\n## %.*s\n\n| Rule | Severity | Meaning | Remedy | Clause | Pixels | Repair |\n"
            "|---|---|---|---|---|---|---|\n",
            family_length(first), pixvet_rule_at(first)->id);
        for (size_t i = first; i < pixvet_rule_count(); i++)
            if (same_family(first, i))
                write_markdown_row(out, pixvet_rule_at(i));
    }
    return stream_finish(out);
}

static const char *consequence(const struct pixvet_rule *rule)
{
    if (rule->incomplete)
        return "The check is unfinished, so the exit status is 2. This cannot be waived.";
    if (!rule->clause)
        return "This is about pixvet and not about a specification; the file may well conform.";
    if (rule->severity != PIXVET_ERROR)
        return "The file can still be valid.";
    return rule->pixels_survive ? "The file is invalid, but its pixels are still defined."
                                : "The file is invalid, and its pixels are not defined.";
}

static const char *repair_advice(const struct pixvet_rule *rule)
{
    if (rule->repair == PIXVET_REPAIR_SAFE)
        return "safe; pixvet fix mends it where that loses nothing";
    if (rule->repair == PIXVET_REPAIR_UNSAFE)
        return "unsafe; pixvet fix --unsafe mends it, and says what it drops or reinterprets";
    return "none; pixvet fix leaves it alone";
}

int write_explanation(FILE *stream, const struct pixvet_rule *rule, bool color)
{
    struct sink sink = stream_sink(stream), *out = &sink;
    const struct colors *colors = terminal_colors(color);
    sink_printf(out, "%s%s[%s]%s: %s\n", colors->severity[rule->severity],
                pixvet_severity_name(rule->severity), rule->id, colors->reset, rule->summary);
    sink_printf(out, "  %s\n", consequence(rule));
    if (rule->clause) {
        sink_text(out, "  ");
        write_clause(out, escape_plain, rule->clause);
        sink_printf(out, "\n  %s\n", rule->clause->url);
    }
    sink_printf(out, "  %shelp%s: %s\n", colors->bold, colors->reset, rule->remedy);
    sink_printf(out, "  %srepair%s: %s\n", colors->bold, colors->reset, repair_advice(rule));
    return stream_finish(out);
}
