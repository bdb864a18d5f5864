#include "reports/settings.h"

bool pixels_are_damaged(const struct pixvet_report *report)
{
    return report->pixels == PIXVET_PIXELS_SUSPECT || report->pixels == PIXVET_PIXELS_LOST;
}

/* Damage fails a file through its errors and warnings, so that waiving them accepts the damage. */
bool rule_condemns_file(const struct report_settings *settings, const struct pixvet_report *report,
                        const struct pixvet_rule *rule)
{
    const bool damaged = settings->fail_on_damage && pixels_are_damaged(report);
    return rule->severity >= settings->fail_on || (damaged && rule->severity >= PIXVET_WARNING);
}

bool rule_fails_file(const struct report_settings *settings, const struct pixvet_report *report,
                     const struct pixvet_rule *rule)
{
    return rule->incomplete || rule_condemns_file(settings, report, rule);
}
