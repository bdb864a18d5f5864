#include "check/policy_flags.h"

enum {
    FAIL_ON,
    IGNORE,
    BASELINE,
    NO_BASELINE,
    CONFIG,
    NO_CONFIG
};
static const struct flag policy_table[] = {
    [FAIL_ON] = {"fail-on", 0, FAIL_ON_LEVELS, "a severity, damage, or both (default error)"},
    [IGNORE] = {"ignore", 0, "RULE", "waive rules: ids or globs, split by commas"},
    [BASELINE] = {"baseline", 0, "FILE", "waive the findings recorded in FILE"},
    [NO_BASELINE] = {"no-baseline", 0, NULL, "use no baseline, even if one is configured"},
    [CONFIG] = {"config", 0, "FILE", "read FILE instead of the nearest .pixvet.ini"},
    [NO_CONFIG] = {"no-config", 0, NULL, "read no configuration file"},
    {0},
};

static bool set_policy_flag(void *target, int index, const char *value, struct problem *problem)
{
    struct project *project = target;
    switch (index) {
    case FAIL_ON:
        return policy_set_fail_on(&project->policy, value, problem);
    case IGNORE:
        return policy_ignore(&project->policy, value, problem);
    case BASELINE:
    case NO_BASELINE:
        project->baseline_path = value;
        project->no_baseline = !value;
        return true;
    default:
        project->config_path = value;
        project->no_config = !value;
        return true;
    }
}

struct flag_group policy_flags(struct project *project)
{
    return (struct flag_group){"What fails", policy_table, set_policy_flag, project};
}
