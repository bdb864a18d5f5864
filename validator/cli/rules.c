/* pixvet rules: lists the catalogue. */
#include "reports/rules.h"
#include "commands.h"
#include "common/arguments.h"
#include "common/output.h"
#include "common/terminal.h"
#include "parse/values.h"

enum {
    FORMAT_TEXT,
    FORMAT_JSON,
    FORMAT_MARKDOWN
};

enum {
    FLAG_FORMAT,
    FLAG_COLOR
};
static const struct flag flags[] = {
    [FLAG_FORMAT] = {"format", 'f', "text|json|markdown", "form of the list (default text)"},
    [FLAG_COLOR] = COLOR_FLAG,
    {0},
};

struct request {
    int format;
    enum when color;
};

static bool set_flag(void *target, int index, const char *value, struct problem *problem)
{
    struct request *request = target;
    if (index == FLAG_COLOR)
        return parse_when(value, &request->color, problem);
    return parse_choice(value, flags[index].value, &request->format, problem);
}

enum status rules_main(int argc, char **argv)
{
    struct request request = {0};
    const struct flag_group groups[] = {{"Options", flags, set_flag, &request}, {0}};
    const struct syntax syntax = {"rules", "", "Lists every rule that pixvet knows.\n",
                                  groups,  0,  0};
    struct operands operands;
    enum status status;
    if (!parse_arguments(&syntax, argc, argv, &operands, &status))
        return status;

    if (request.format == FORMAT_JSON)
        return finish_stdout_after(write_rules_json(stdout));
    if (request.format == FORMAT_MARKDOWN)
        return finish_stdout_after(write_rules_markdown(stdout));
    return finish_stdout_after(write_rules_text(stdout, use_color(request.color, stdout)));
}
