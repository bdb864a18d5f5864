#include "reports/rules.h"

#include <string.h>

#include "reports/color.h"
#include "reports/json_values.h"
#include "reports/wording.h"

void write_rules_text(FILE *out, bool color)
{
    const struct colors *colors = terminal_colors(color);
    int width = 0;
    for (size_t i = 0; i < pixvet_rule_count(); i++) {
        const int length = (int)strlen(pixvet_rule_at(i)->id);
        width = length > width ? length : width;
    }
    for (size_t i = 0; i < pixvet_rule_count(); i++) {
        const struct pixvet_rule *rule = pixvet_rule_at(i);
        fprintf(out, "%s%-*s%s  %s%-7s%s  %s", colors->bold, width, rule->id, colors->reset,
                colors->severity[rule->severity], pixvet_severity_name(rule->severity),
                colors->reset, rule->summary);
        if (rule->clause)
            fprintf(out, " %s(%s %s)%s", colors->faint, rule->clause->spec, rule->clause->section,
                    colors->reset);
        fputc('\n', out);
    }
}

void write_rules_json(FILE *out)
{
    fputs("{\"rules\": [", out);
    for (size_t i = 0; i < pixvet_rule_count(); i++) {
        const struct pixvet_rule *rule = pixvet_rule_at(i);
        fprintf(out, "%s\n {\"id\": \"%s\"", i > 0 ? "," : "", rule->id);
        write_json_string(out, "severity", pixvet_severity_name(rule->severity));
        write_json_string(out, "summary", rule->summary);
        fputs(", \"clause\": ", out);
        write_json_clause(out, rule->clause);
        write_json_string(out, "help", rule->remedy);
        fprintf(out, ", \"pixels_survive\": %s}", json_bool(rule->pixels_survive));
    }
    fputs("]}\n", out);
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

static void write_markdown_row(FILE *out, const struct pixvet_rule *rule)
{
    fprintf(out, "| `%s` | %s | ", rule->id, pixvet_severity_name(rule->severity));
    put_markdown(out, rule->summary);
    fputs(" | ", out);
    put_markdown(out, rule->remedy);
    fputs(" | ", out);
    if (rule->clause)
        fprintf(out, "[%s %s](%s)", rule->clause->spec_name, rule->clause->section,
                rule->clause->url);
    fprintf(out, " | %s |\n", rule->pixels_survive ? "survive" : "lost");
}

void write_rules_markdown(FILE *out)
{
    fputs("# Rules\n\n"
          "This page is the output of `pixvet rules --format markdown`; edit `spec-tables/` to "
          "change it.\n\n"
          "An **error** breaks a shall, a must or a format definition. A **warning** is a should, "
          "a real\nambiguity, or legal data that common decoders refuse. A **note** informs. Where "
          "the pixels\nsurvive, `pixvet decode` still writes the image. The `tool/` rules are "
          "about pixvet and cite no clause.\n",
          out);
    for (size_t first = 0; first < pixvet_rule_count(); first++) {
        if (!is_first_of_family(first))
            continue;
        fprintf(out,
                "\n## %.*s\n\n| Rule | Severity | Meaning | Remedy | Clause | Pixels |\n"
                "|---|---|---|---|---|---|\n",
                family_length(first), pixvet_rule_at(first)->id);
        for (size_t i = first; i < pixvet_rule_count(); i++)
            if (same_family(first, i))
                write_markdown_row(out, pixvet_rule_at(i));
    }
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

void write_explanation(FILE *out, const struct pixvet_rule *rule, bool color)
{
    const struct colors *colors = terminal_colors(color);
    fprintf(out, "%s%s[%s]%s: %s\n", colors->severity[rule->severity],
            pixvet_severity_name(rule->severity), rule->id, colors->reset, rule->summary);
    fprintf(out, "  %s\n", consequence(rule));
    if (rule->clause) {
        fputs("  ", out);
        write_clause(out, put_plain, rule->clause);
        fprintf(out, "\n  %s\n", rule->clause->url);
    }
    fprintf(out, "  %shelp%s: %s\n", colors->bold, colors->reset, rule->remedy);
}
