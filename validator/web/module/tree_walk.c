#include "tree_walk.h"

#include <errno.h>
#include <stdlib.h>

#include "reports/record.h"

static void take_event(void *user, const struct pixvet_trace_event *event)
{
    struct tree_walk *walk = user;
    if (walk->request->answered || event->depth >= TREE_DEPTH)
        return;
    if (event->kind == PIXVET_TRACE_FINDING &&
        ++walk->findings[rule_index(event->finding->rule)] > walk->request->options.max_findings)
        return;
    if (event->kind != PIXVET_TRACE_END) {
        walk->path[event->depth] = walk->next[event->depth]++;
        walk->next[event->depth + 1] = 0;
    }
    walk->visit(walk, event);
}

void walk_tree(struct tree_walk *walk, enum pixvet_trace_level level)
{
    walk->findings = calloc(pixvet_rule_count(), sizeof *walk->findings);
    if (walk->findings)
        request_trace(walk->request, level, take_event, walk);
    else
        sink_fail(&walk->request->out, ENOMEM);
    free(walk->findings);
}

int64_t first_bit(const struct pixvet_trace_event *event)
{
    return event->offset < 0 ? PIXVET_NONE : 8 * event->offset + event->bit;
}
