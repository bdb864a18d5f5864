#include "repair/repair.h"

#include <stdio.h>

#include "core/cancel.h"
#include "core/catalogue.h"
#include "repair/png_chunks.h"
#include "repair/table.h"

enum {
    /* Each reads the whole file, so this keeps the time linear. Real files need a handful. */
    EXAMINATIONS_MAX = 256,
    /* How many steps may pass before the file is any better. */
    STEPS_MAX = 12,
};

void release_version(struct session *session, struct version *version)
{
    release(session, version->bytes.data);
    release(session, version->prints.data);
    pixvet_report_free(version->report);
    *version = (struct version){0};
}

static bool is_allowed(const struct workshop *workshop, const struct repair *repair)
{
    if (workshop->flags & PIXVET_FIX_RESEAL)
        return repair->kind == RESEALS;
    return repair->kind != RESEALS &&
           (!(repair->kind & UNSAFE) || workshop->flags & PIXVET_FIX_UNSAFE);
}

static bool is_for(const struct workshop *workshop, const struct repair *repair,
                   const struct pixvet_finding *finding)
{
    const struct pixvet_rule *rule = finding->rule;
    const bool is_error = rule->severity == PIXVET_ERROR;
    const bool fits = repair->rule == FIRST_ERROR ? is_error
                      : repair->rule == BROKEN_STREAM
                          ? is_error && !rule->pixels_survive && finding->chunk &&
                                strstr("zTXt iTXt iCCP", finding->chunk)
                          : rule == &catalogue_rules[repair->rule];
    return fits && finding->offset >= 0 &&
           !(workshop->is_waived && workshop->is_waived(workshop->user, rule));
}

/* The index of the first finding from `start` on that a repair is for; else the count. */
static size_t next_finding(const struct workshop *workshop, const struct repair *repair,
                           const struct pixvet_report *report, size_t start)
{
    if (!is_allowed(workshop, repair))
        return report->finding_count;
    while (start < report->finding_count &&
           !is_for(workshop, repair, pixvet_report_finding(report, start)))
        start++;
    return start;
}

bool may_be_repaired(const struct workshop *workshop, const struct pixvet_report *report)
{
    for (size_t i = 0; i < repair_count; i++)
        if (next_finding(workshop, &repairs[i], report, 0) < report->finding_count)
            return true;
    return false;
}

/* Any change voids a digital signature or content credentials, which is a loss. */
static bool is_signed(struct plan *plan)
{
    return first_png_chunk(plan, "dSIGcaBX") != NULL;
}

/* Other limits only leave a file's pixels unknown. These leave open what a repair would do. */
static bool is_stop(const struct pixvet_rule *rule)
{
    const ptrdiff_t index = rule - catalogue_rules;
    return index == RULE_TOOL_OUT_OF_MEMORY || index == RULE_TOOL_LIMIT_MEMORY ||
           index == RULE_TOOL_LIMIT_TIME;
}

static void examine(struct workshop *workshop, struct version *version)
{
    workshop->examinations_left--;
    workshop->examine(workshop, version);
    for (size_t i = 0; !version->report->complete && i < version->report->finding_count; i++) {
        const struct pixvet_finding *finding = pixvet_report_finding(version->report, i);
        if (finding->rule->incomplete)
            snprintf(workshop->obstacle, sizeof workshop->obstacle, "%s", finding->message);
        workshop->is_stopped |= is_stop(finding->rule);
    }
}

/* Makes one repair to all the findings that it can, and examines the result. */
static bool take_step(struct workshop *workshop, const struct repair *repair,
                      const struct version *from, struct version *to)
{
    struct session *session = workshop->session;
    const struct pixvet_report *report = from->report;
    size_t i = next_finding(workshop, repair, report, 0);
    if (i == report->finding_count || !workshop->examinations_left || workshop->is_stopped ||
        halted(session))
        return false;
    struct plan plan = {session, bytes_of(from->bytes), report, .changes = &workshop->changes};
    session->input = pixvet_input_memory(plan.file.data, plan.file.size);
    plan.model.restores = repair->kind & RESTORES;
    plan.model.unsafe =
        repair->kind & UNSAFE || (!(repair->kind & (RESTORES | RESEALS)) && is_signed(&plan));
    if (plan.model.unsafe && !(workshop->flags & PIXVET_FIX_UNSAFE))
        end_plan(&plan);

    for (; i < report->finding_count; i = next_finding(workshop, repair, report, i + 1)) {
        plan.finding = pixvet_report_finding(report, i);
        if (finding_offset(&plan) >= plan.taken_up_to && may_go_on(session, plan.file.size / 8))
            repair->mend(&plan);
        if (repair->rule == FIRST_ERROR)
            break;
    }
    *to = (struct version){0};
    const bool is_made =
        apply_plan(&plan, &to->bytes) &&
        !(to->bytes.size == plan.file.size && has_at(plan.file, 0, bytes_of(to->bytes)));
    release_plan(&plan);
    if (is_made)
        examine(workshop, to);
    if (!is_made || workshop->is_stopped || halted(session))
        release_version(session, to);
    return to->report != NULL;
}

/* The log of changes can be taken back to such a mark. Its last entry may have grown since. */
struct mark {
    size_t size;
    struct stored_change last;
};

static struct mark mark_changes(const struct buffer *changes)
{
    struct mark mark = {.size = changes->size};
    if (changes->size)
        memcpy(&mark.last, changes->data + changes->size - sizeof mark.last, sizeof mark.last);
    return mark;
}

static void take_back_changes(struct buffer *changes, const struct mark *mark)
{
    changes->size = mark->size;
    if (changes->size)
        memcpy(changes->data + changes->size - sizeof mark->last, &mark->last, sizeof mark->last);
}

/* Moves a trial on by one step, from the current version if it has taken none yet. */
static bool advance(struct workshop *workshop, const struct repair *repair, struct version *trial)
{
    const struct mark mark = mark_changes(&workshop->changes);
    struct version next;
    if (!take_step(workshop, repair, trial->report ? trial : &workshop->current, &next)) {
        take_back_changes(&workshop->changes, &mark);
        return false;
    }
    release_version(workshop->session, trial);
    *trial = next;
    return true;
}

static void count_findings(const struct pixvet_report *report, uint64_t counts[RULE_COUNT])
{
    for (size_t rule = 0; rule < RULE_COUNT; rule++)
        counts[rule] = pixvet_report_omitted(report, &catalogue_rules[rule]);
    for (size_t i = 0; i < report->finding_count; i++)
        counts[pixvet_report_finding(report, i)->rule - catalogue_rules]++;
}

/* Every image that decoded before must be the same now. Others may have joined them. */
static bool keeps_pixels(const struct version *before, const struct version *after)
{
    const struct image_print *old = (struct image_print *)before->prints.data;
    const struct image_print *now = (struct image_print *)after->prints.data;
    const size_t old_count = before->prints.size / sizeof *old,
                 count = after->prints.size / sizeof *now;
    for (size_t i = 0, j = 0; i < old_count; i++) {
        while (j < count && now[j].frame < old[i].frame)
            j++;
        if (j == count || now[j].frame != old[i].frame || now[j].hash != old[i].hash)
            return false;
    }
    return true;
}

static bool is_about_metadata(size_t rule)
{
    const char *id = catalogue_rules[rule].id;
    return strncmp(id, "icc/", 4) == 0 || strncmp(id, "exif/", 5) == 0 ||
           strncmp(id, "xmp/", 4) == 0;
}

/*
 * A repair can have consequences: without its EXIF chunk, a WebP's flag is wrong. They are mended
 * in turn. It counts only if there are then fewer findings, no rule has more, and the pixels agree.
 */
static bool settle_repair(struct workshop *workshop, const struct repair *repair,
                          struct version *trial)
{
    const size_t own_change = workshop->changes.size / sizeof(struct stored_change) - 1;
    uint64_t before[RULE_COUNT], after[RULE_COUNT];
    count_findings(workshop->current.report, before);
    for (unsigned step = 0; step < STEPS_MAX && trial->report->pixels == PIXVET_PIXELS_INTACT;
         step++) {
        count_findings(trial->report, after);
        bool has_fewer = false, has_more = false;
        for (size_t rule = 0; rule < RULE_COUNT; rule++) {
            if (after[rule] > before[rule] && repair->kind & REVEALS && is_about_metadata(rule)) {
                before[rule] = after[rule];
                ((struct stored_change *)workshop->changes.data)[own_change].change.restores = true;
            }
            has_fewer |= after[rule] < before[rule];
            has_more |= after[rule] > before[rule];
        }
        if (!has_more)
            return has_fewer && keeps_pixels(&workshop->current, trial);
        const struct repair *next = repairs;
        while (next < repairs + repair_count &&
               (next->kind & RESTORES || next->rule >= RULE_COUNT ||
                after[next->rule] <= before[next->rule] || !advance(workshop, next, trial)))
            next++;
        if (next == repairs + repair_count)
            break;
    }
    return false;
}

static bool has_rule(const struct pixvet_report *report, enum rule rule)
{
    for (size_t i = 0; i < report->finding_count; i++)
        if (pixvet_report_finding(report, i)->rule == &catalogue_rules[rule])
            return true;
    return false;
}

/*
 * Damage can come in layers, so restoring goes on until the pixels are intact. One failed checksum
 * is no sign of damage while another vouches, but here that other one chose the bytes.
 */
static bool settle_restoration(struct workshop *workshop, struct version *trial)
{
    for (unsigned step = 0; step < STEPS_MAX && trial->report->pixels != PIXVET_PIXELS_INTACT;
         step++) {
        const struct repair *next = repairs;
        while (next < repairs + repair_count &&
               !(next->kind & RESTORES && advance(workshop, next, trial)))
            next++;
        if (next == repairs + repair_count)
            break;
    }
    const bool was_intact = workshop->current.report->pixels == PIXVET_PIXELS_INTACT;
    return trial->report->pixels == PIXVET_PIXELS_INTACT &&
           (!was_intact || keeps_pixels(&workshop->current, trial)) &&
           (!has_rule(trial->report, RULE_ZLIB_ADLER32) ||
            has_rule(workshop->current.report, RULE_ZLIB_ADLER32));
}

static bool try_repair(struct workshop *workshop, const struct repair *repair)
{
    if (!(repair->kind & (RESTORES | RESEALS)) &&
        workshop->current.report->pixels != PIXVET_PIXELS_INTACT)
        return false;
    const struct mark mark = mark_changes(&workshop->changes);
    struct version trial = {0};
    if (!advance(workshop, repair, &trial))
        return false;
    const bool counts = repair->kind == RESEALS ||
                        (repair->kind & RESTORES ? settle_restoration(workshop, &trial)
                                                 : settle_repair(workshop, repair, &trial));
    if (counts) {
        release_version(workshop->session, &workshop->current);
        workshop->current = trial;
    } else {
        release_version(workshop->session, &trial);
        take_back_changes(&workshop->changes, &mark);
    }
    return counts;
}

void repair_file(struct workshop *workshop)
{
    workshop->examinations_left = EXAMINATIONS_MAX;
    examine(workshop, &workshop->current);
    /* After each repair the gentler ones get another turn, so a second run finds nothing to do. */
    for (size_t i = 0; i < repair_count;)
        i = try_repair(workshop, &repairs[i]) ? 0 : i + 1;
}
