#include "reports/formats/format.h"

#include <string.h>

static const struct report_format *const formats[] = {
    &text_format,   &json_format,   &jsonl_format, &sarif_format, &junit_format,
    &github_format, &gitlab_format, &html_format,  NULL,
};

const struct report_format *report_format_find(const char *name)
{
    const struct report_format *const *format = formats;
    while (*format && strcmp((*format)->name, name) != 0)
        format++;
    return *format;
}

const char *report_format_name(size_t index)
{
    for (size_t i = 0; formats[i]; i++)
        if (i == index)
            return formats[i]->name;
    return NULL;
}

void write_rendered(FILE *out, const struct rendered_text *text)
{
    if (text->size > 0)
        fwrite(text->bytes, 1, text->size, out);
}

static bool ranks_before(const struct report_writer *writer, size_t a, size_t b)
{
    if (writer->rules[a].findings != writer->rules[b].findings)
        return writer->rules[a].findings > writer->rules[b].findings;
    return strcmp(pixvet_rule_at(a)->id, pixvet_rule_at(b)->id) < 0;
}

const struct pixvet_rule *next_commonest_rule(const struct report_writer *writer,
                                              const struct pixvet_rule *previous)
{
    const size_t none = pixvet_rule_count();
    const size_t last = previous ? rule_index(previous) : none;
    size_t best = none;
    for (size_t i = 0; i < none; i++) {
        const bool pending =
            writer->rules[i].findings > 0 && (last == none || ranks_before(writer, last, i));
        if (pending && (best == none || ranks_before(writer, i, best)))
            best = i;
    }
    return pixvet_rule_at(best);
}
