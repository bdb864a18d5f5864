#include "parse/policy.h"

#include <stdlib.h>
#include <string.h>

#include "common/heap.h"
#include "parse/lines.h"
#include "parse/values.h"
#include "parse/wildcard.h"
#include "reports/writer.h"

bool parse_waivable_rule(const char *id, const struct pixvet_rule **rule, struct problem *problem)
{
    if (!parse_rule(id, rule, problem))
        return false;
    return !(*rule)->incomplete ||
           fail(problem, "%s cannot be waived, since the file was not checked to its end", id);
}

/* Whether it is what stands before the slash in some rule's id, with or without that slash. */
static bool names_family(const char *word)
{
    for (size_t i = 0; i < pixvet_rule_count(); i++) {
        const char *id = pixvet_rule_at(i)->id;
        const size_t length = strcspn(id, "/");
        if (strncmp(word, id, length) == 0 && (!word[length] || strcmp(word + length, "/") == 0))
            return true;
    }
    return false;
}

static bool ignore_matches(struct policy *policy, const char *pattern, struct problem *problem)
{
    bool matched = false;
    for (size_t i = 0; i < pixvet_rule_count(); i++) {
        const struct pixvet_rule *rule = pixvet_rule_at(i);
        if (!rule->incomplete && wildcard_matches(pattern, rule->id))
            policy->ignored[i] = matched = true;
    }
    if (matched)
        return true;
    if (strpbrk(pattern, "*?["))
        return fail(problem, "'%s' matches no rule that can be waived; see 'pixvet rules'",
                    pattern);
    if (names_family(pattern))
        return fail(problem, "'%s' is a family of rules; did you mean '%.*s/*'?", pattern,
                    (int)strcspn(pattern, "/"), pattern);
    const struct pixvet_rule *rule;
    return parse_waivable_rule(pattern, &rule, problem);
}

bool policy_ignore(struct policy *policy, const char *rules, struct problem *problem)
{
    static const char separators[] = ", \t";
    if (!policy->ignored)
        policy->ignored = heap_array(pixvet_rule_count(), sizeof(bool));
    bool ok = true;
    while (ok && *(rules += strspn(rules, separators))) {
        const size_t length = strcspn(rules, separators);
        char *pattern = heap_copy(rules, length);
        ok = ignore_matches(policy, pattern, problem);
        free(pattern);
        rules += length;
    }
    return ok;
}

static bool add_fail_on(struct policy *policy, const char *level, struct problem *problem)
{
    int choice;
    if (!parse_choice(level, FAIL_ON_LEVELS, &choice, problem))
        return false;
    if (strcmp(level, "damage") == 0)
        policy->fail_on_damage = true;
    else if (choice < (int)policy->fail_on)
        policy->fail_on = (enum pixvet_severity)choice;
    return true;
}

bool policy_set_fail_on(struct policy *policy, const char *levels, struct problem *problem)
{
    policy->has_fail_on = true;
    policy->fail_on = FAIL_ON_NO_SEVERITY;
    policy->fail_on_damage = false;
    char *copy = heap_string(levels);
    bool ok = true;
    for (char *rest = copy; ok && rest;)
        ok = add_fail_on(policy, take_item(&rest, ','), problem);
    free(copy);
    return ok;
}

void policy_free(struct policy *policy)
{
    free(policy->ignored);
    policy->ignored = NULL;
}
