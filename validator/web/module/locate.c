/* Finding the node of the trace that a bit of the file, or a finding, belongs to. */
#include <string.h>

#include "calls.h"
#include "tree_walk.h"

/* How well a node answers, from the worst. Among equals, the one that starts last wins. */
enum fit {
    NO_FIT,
    PRECEDES,
    HOLDS,
    IS_THE_FINDING,
};

struct search {
    struct tree_walk walk;
    int64_t bit;
    const char *rule;
    enum fit fit;
    int64_t start;
    bool is_field;
    uint32_t path[TREE_DEPTH];
    int length; /* Of the path. */
};

static void choose(struct search *search, const struct pixvet_trace_event *event, enum fit fit)
{
    search->fit = fit;
    search->start = first_bit(event);
    search->is_field = event->kind == PIXVET_TRACE_FIELD;
    search->length = event->depth + 1;
    memcpy(search->path, search->walk.path, (size_t)search->length * sizeof *search->path);
}

/* A finding follows its field. If no field starts where it does, it stands for itself. */
static void visit_finding(struct search *search, const struct pixvet_trace_event *event)
{
    if (!search->rule || first_bit(event) != search->bit || strcmp(event->name, search->rule) != 0)
        return;
    if (!search->is_field || search->start != search->bit)
        choose(search, event, IS_THE_FINDING);
    search->walk.request->answered = true;
}

static void visit(struct tree_walk *walk, const struct pixvet_trace_event *event)
{
    struct search *search = (struct search *)walk;
    const int64_t start = first_bit(event);
    if (event->kind == PIXVET_TRACE_FINDING) {
        visit_finding(search, event);
        return;
    }
    if (start < 0 || start > search->bit)
        return;
    const bool is_field = event->kind == PIXVET_TRACE_FIELD;
    /* A chunk holds the bytes that no field names, unless they follow a field of unknown length. */
    if (is_field && event->length > 0 && search->bit >= start + event->length)
        return;
    const enum fit fit = is_field && event->length > 0 ? HOLDS : PRECEDES;
    /* Inflated fields share the place of the symbol that made them, and come after it. */
    const bool wins_tie = search->rule ? is_field : !search->is_field;
    if ((search->rule && is_field && start == search->bit) || fit > search->fit ||
        (fit == search->fit && (start > search->start || (start == search->start && wins_tie))))
        choose(search, event, fit);
    walk->request->answered = !search->rule && fit == HOLDS;
}

bool web_locate(double bit, const char *rule)
{
    struct request request;
    request_begin(&request);
    struct search search = {
        .walk = {.request = &request, .visit = visit}, .bit = (int64_t)bit, .rule = rule};
    walk_tree(&search.walk, PIXVET_TRACE_SYMBOLS);
    json_array(&request.json, "path");
    for (int i = 0; i < search.length; i++)
        json_count(&request.json, NULL, search.path[i]);
    return request_end(&request);
}
