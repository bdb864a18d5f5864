#include "reports/triage.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "reports/json/values.h"
#include "reports/memory.h"
#include "reports/wording.h"

/* A waived error gives way to one that is not waived, so that waivers can split a large group. */
const struct pixvet_rule *first_rule_broken(const struct file_record *record)
{
    const struct pixvet_rule *waived = NULL, *unfinished = NULL;
    for (size_t i = 0; i < record_finding_count(record); i++) {
        const struct pixvet_rule *rule = record_finding(record, i)->rule;
        if (rule->incomplete)
            unfinished = unfinished ? unfinished : rule;
        else if (rule->severity == PIXVET_ERROR && !record_waived(record, i))
            return rule;
        else if (rule->severity == PIXVET_ERROR && !waived)
            waived = rule;
    }
    return waived ? waived : unfinished;
}

static struct triage_group *group_of(struct triage *triage, const struct pixvet_rule *rule)
{
    if (!triage->groups)
        triage->groups = calloc(pixvet_rule_count() + 1, sizeof *triage->groups);
    if (!triage->groups)
        return NULL;
    for (size_t i = 0; i < triage->count; i++)
        if (triage->groups[i].rule == rule)
            return &triage->groups[i];
    triage->groups[triage->count] = (struct triage_group){.rule = rule};
    return &triage->groups[triage->count++];
}

bool triage_add(struct triage *triage, const struct pixvet_rule *rule, const char *path,
                int64_t size)
{
    struct triage_group *group = group_of(triage, rule);
    if (!group)
        return false;
    /* As unsigned, an unknown size is the largest. */
    if (group->files++ > 0 && (uint64_t)size >= (uint64_t)group->size)
        return true;
    char *copy = copy_of_text(path);
    if (!copy) {
        triage->count -= !group->smallest; /* A group never lacks its example. */
        return false;
    }
    free(group->smallest);
    group->smallest = copy;
    group->size = size;
    return true;
}

static int compare_groups(const void *left, const void *right)
{
    const struct triage_group *a = left, *b = right;
    if (!a->rule || !b->rule)
        return !b->rule - !a->rule;
    if (a->files != b->files)
        return a->files > b->files ? -1 : 1;
    return strcmp(a->rule->id, b->rule->id);
}

static void sort_groups(struct triage *triage)
{
    if (triage->count > 0)
        qsort(triage->groups, triage->count, sizeof *triage->groups, compare_groups);
}

void write_triage_text(struct sink *out, struct triage *triage, const struct colors *colors)
{
    static const char heading[] = "first rule broken";
    sort_groups(triage);
    int width = (int)sizeof heading - 1;
    for (size_t i = 0; i < triage->count; i++) {
        const struct pixvet_rule *rule = triage->groups[i].rule;
        if (rule && (int)strlen(rule->id) > width)
            width = (int)strlen(rule->id);
    }
    if (triage->count > 0)
        sink_printf(out, "%s   files  %-*s  smallest example%s\n", colors->bold, width, heading,
                    colors->reset);
    for (size_t i = 0; i < triage->count; i++) {
        const struct triage_group *group = &triage->groups[i];
        sink_printf(out, "%8" PRIu64 "  %s%-*s%s  ", group->files,
                    group->rule ? colors->severity[group->rule->severity] : colors->good, width,
                    group->rule ? group->rule->id : "none (valid)", colors->reset);
        escape_plain(out, group->smallest);
        if (group->size >= 0)
            sink_printf(out, " (%" PRId64 " byte%s)", group->size, plural((uint64_t)group->size));
        sink_char(out, '\n');
    }
}

void json_triage(struct json *json, const char *key, struct triage *triage)
{
    sort_groups(triage);
    json_array(json, key);
    for (size_t i = 0; i < triage->count; i++) {
        const struct triage_group *group = &triage->groups[i];
        json_break(json, 2);
        json_object(json, NULL);
        json_string(json, "rule", group->rule ? group->rule->id : NULL);
        json_count(json, "files", group->files);
        json_object(json, "smallest");
        json_path(json, group->smallest);
        json_index(json, "size", group->size);
        json_close(json);
        json_close(json);
    }
    json_close(json);
}

void triage_free(struct triage *triage)
{
    for (size_t i = 0; i < triage->count; i++)
        free(triage->groups[i].smallest);
    free(triage->groups);
}
