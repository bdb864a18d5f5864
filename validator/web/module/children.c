/* One page of the children of a node. */
#include <string.h>

#include "calls.h"
#include "tree_walk.h"

struct listing {
    struct tree_walk walk;
    const uint32_t *parent;
    int depth; /* Of the children. */
    uint32_t first, count;
    bool in_parent;
    bool in_child; /* Its object is open, until it is known where it ends. */
    int64_t start, end;
    bool is_measured; /* Its own event gave its length. */
    bool has_more;
};

static void open_child(struct listing *listing, const struct pixvet_trace_event *event)
{
    static const char *const kinds[] = {[PIXVET_TRACE_CHUNK] = "chunk",
                                        [PIXVET_TRACE_GROUP] = "group",
                                        [PIXVET_TRACE_FIELD] = "field",
                                        [PIXVET_TRACE_FINDING] = "finding"};
    struct json *json = &listing->walk.request->json;
    json_object(json, NULL);
    json_string(json, "kind", kinds[event->kind]);
    json_string(json, "name", event->name);
    if (event->text)
        json_string(json, "value", event->text);
    else if (event->kind != PIXVET_TRACE_GROUP)
        json_integer(json, "value", event->value);
    if (event->finding)
        json_string(json, "severity", pixvet_severity_name(event->finding->rule->severity));
    tell_clause(json, event->clause);
    listing->in_child = true;
    listing->start = first_bit(event);
    listing->is_measured = event->length >= 0 && event->kind != PIXVET_TRACE_GROUP;
    listing->end = event->length >= 0 ? listing->start + event->length : PIXVET_NONE;
}

static void close_child(struct listing *listing)
{
    struct json *json = &listing->walk.request->json;
    if (!listing->in_child)
        return;
    json_index(json, "bit", listing->start);
    json_index(json, "length", listing->start < 0 ? PIXVET_NONE : listing->end - listing->start);
    json_close(json);
    listing->in_child = false;
}

/* A group ends with the last of its fields. */
static void extend_child(struct listing *listing, const struct pixvet_trace_event *event)
{
    if (event->kind == PIXVET_TRACE_FIELD && event->length > 0 && !listing->is_measured &&
        first_bit(event) + event->length > listing->end)
        listing->end = first_bit(event) + event->length;
}

static void visit(struct tree_walk *walk, const struct pixvet_trace_event *event)
{
    struct listing *listing = (struct listing *)walk;
    if (event->depth > listing->depth) {
        if (listing->in_child)
            extend_child(listing, event);
    } else if (event->depth < listing->depth) {
        walk->request->answered = listing->in_parent;
        listing->in_parent =
            event->depth == listing->depth - 1 && event->kind != PIXVET_TRACE_END &&
            memcmp(walk->path, listing->parent, (size_t)listing->depth * sizeof *walk->path) == 0;
    } else if (listing->in_parent && event->kind != PIXVET_TRACE_END &&
               walk->path[event->depth] >= listing->first) {
        close_child(listing);
        listing->has_more = walk->path[event->depth] - listing->first >= listing->count;
        walk->request->answered = listing->has_more;
        if (!listing->has_more)
            open_child(listing, event);
    }
}

bool web_children(const uint32_t *path, int depth, uint32_t first, uint32_t count)
{
    struct request request;
    request_begin(&request);
    struct listing listing = {.walk = {.request = &request, .visit = visit},
                              .parent = path,
                              .depth = depth,
                              .first = first,
                              .count = count,
                              .in_parent = depth == 0};
    json_array(&request.json, "nodes");
    /* Only chunks and their like lie at the top, so that list needs no deep trace. */
    walk_tree(&listing.walk, depth == 0 ? PIXVET_TRACE_CHUNKS : PIXVET_TRACE_SYMBOLS);
    close_child(&listing);
    json_close(&request.json);
    json_bool(&request.json, "more", listing.has_more);
    return request_end(&request);
}
