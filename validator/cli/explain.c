/* pixvet explain: describes a rule. */
#include "commands.h"
#include "common/arguments.h"
#include "common/output.h"
#include "common/terminal.h"
#include "parse/values.h"
#include "reports/rules.h"

static const struct flag flags[] = {COLOR_FLAG, {0}};

static bool set_flag(void *target, int index, const char *value, struct problem *problem)
{
    (void)index;
    return parse_when(value, target, problem);
}

enum status explain_main(int argc, char **argv)
{
    enum when color = WHEN_AUTO;
    const struct flag_group groups[] = {{"Options", flags, set_flag, &color}, {0}};
    const struct syntax syntax = {
        "explain", "RULE", "Says what a rule means, which clause it comes from, and what to do.\n",
        groups,    1,      1};
    struct operands operands;
    enum status status;
    if (!parse_arguments(&syntax, argc, argv, &operands, &status))
        return status;

    const struct pixvet_rule *rule;
    struct problem problem;
    if (!parse_rule(operands.items[0], &rule, &problem))
        return complain("%s", problem.text);
    return finish_stdout_after(write_explanation(stdout, rule, use_color(color, stdout)));
}
