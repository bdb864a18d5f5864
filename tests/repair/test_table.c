/* The rows of the rule catalogue say what the table of repairs can do. */
#include "core/catalogue.h"
#include "repair/table.h"
#include "tests/support/testing.h"

static enum pixvet_repair gentlest_repair(unsigned rule)
{
    /* Their mender goes by the file's bytes, and is in the table for any first error. */
    if (rule == RULE_FILE_PNG_LINE_ENDINGS || rule == RULE_RIFF_LINE_ENDINGS)
        return PIXVET_REPAIR_SAFE;
    enum pixvet_repair found = PIXVET_REPAIR_NONE;
    for (const struct repair *repair = repairs; repair < repairs + repair_count; repair++) {
        if (repair->rule != rule || repair->kind == RESEALS)
            continue;
        EXPECT(repair->kind & UNSAFE || found != PIXVET_REPAIR_UNSAFE,
               "%s has an unsafe repair before a safe one", catalogue_rules[rule].id);
        if (found == PIXVET_REPAIR_NONE)
            found = repair->kind & UNSAFE ? PIXVET_REPAIR_UNSAFE : PIXVET_REPAIR_SAFE;
    }
    return found;
}

int main(void)
{
    for (unsigned rule = 0; rule < RULE_COUNT; rule++)
        EXPECT(catalogue_rules[rule].repair == gentlest_repair(rule), "%s",
               catalogue_rules[rule].id);
    return 0;
}
