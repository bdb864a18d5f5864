#include "reports/formats/format.h"

#include <string.h>

void write_rendered(struct sink *out, const struct collected *text)
{
    sink_write(out, text->bytes, text->size);
}

void add_json_elements(struct report_writer *writer, const struct rendered_record *rendered)
{
    json_splice(&writer->json, rendered->text.bytes, rendered->text.size);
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
