/* Whether two runs gave the same report, in every part. The tests use it too. */
#ifndef FUZZ_SUPPORT_SAME_REPORT_H
#define FUZZ_SUPPORT_SAME_REPORT_H

#include <pixvet/pixvet.h>
#include <string.h>

static inline bool same_text(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static inline bool same_finding(const struct pixvet_finding *a, const struct pixvet_finding *b)
{
    return a->rule == b->rule && same_text(a->message, b->message) && a->offset == b->offset &&
           a->bit == b->bit && a->length == b->length && same_text(a->chunk, b->chunk) &&
           same_text(a->image, b->image) && a->frame == b->frame && a->pass == b->pass &&
           a->row == b->row && a->column == b->column && a->partition == b->partition &&
           a->macroblock == b->macroblock && a->echo == b->echo && same_text(a->remedy, b->remedy);
}

static inline bool same_cause(const struct pixvet_cause *a, const struct pixvet_cause *b)
{
    if (!a || !b)
        return a == b;
    return same_text(a->kind, b->kind) && same_text(a->message, b->message) &&
           same_text(a->help, b->help) && a->offset == b->offset && a->size == b->size;
}

static inline bool same_report(const struct pixvet_report *a, const struct pixvet_report *b)
{
    if (a->verdict != b->verdict || a->complete != b->complete || a->width != b->width ||
        a->height != b->height || a->format != b->format || a->frame_count != b->frame_count ||
        a->finding_count != b->finding_count || a->loop_count != b->loop_count ||
        a->pixels != b->pixels || !same_cause(a->cause, b->cause))
        return false;
    for (size_t i = 0; i < a->finding_count; i++) {
        const struct pixvet_finding *finding = pixvet_report_finding(a, i);
        if (!same_finding(finding, pixvet_report_finding(b, i)) ||
            pixvet_report_omitted(a, finding->rule) != pixvet_report_omitted(b, finding->rule))
            return false;
    }
    return true;
}

#endif
