/* pHYs and tIME: an image's measures in space and in time. */
#include "container/png/png.h"

/* PNG 11.3.4.3. */
void check_pHYs(struct png_walk *walk, struct cursor *in)
{
    (void)walk;
    const struct field x = read_png_integer(in, "pixels_per_unit_x");
    const struct field y = read_png_integer(in, "pixels_per_unit_y");
    if (x.value == 0 || y.value == 0)
        add_finding(in->session, RULE_PNG_PHYS_ZERO, x.value ? y.at : x.at,
                    "the pixels per unit are %" PRIu32 " by %" PRIu32
                    ", which gives neither a size nor an aspect ratio",
                    x.value, y.value);
    read_byte_in_range(in, "unit", 0, 1, RULE_PNG_PHYS_UNIT);
}

static unsigned days_in_month(uint32_t year, uint32_t month)
{
    if (month == 2)
        return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
    return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

/* PNG 11.3.5.1. */
void check_tIME(struct png_walk *walk, struct cursor *in)
{
    (void)walk;
    const struct field year = read_big_endian(in, "year", 2);
    if (year.value < 100)
        add_finding(in->session, RULE_PNG_TIME_IMPLAUSIBLE, year.at,
                    "year is %" PRIu32 "; it should include the century", year.value);
    const struct field month = read_byte_in_range(in, "month", 1, 12, RULE_PNG_TIME_RANGE);
    const struct field day = read_byte_in_range(in, "day", 1, 31, RULE_PNG_TIME_RANGE);
    if (day.value <= 31 && day.value > days_in_month(year.value, month.value))
        add_finding(in->session, RULE_PNG_TIME_IMPLAUSIBLE, day.at,
                    "month %" PRIu32 " of %" PRIu32 " has no day %" PRIu32, month.value, year.value,
                    day.value);
    read_byte_in_range(in, "hour", 0, 23, RULE_PNG_TIME_RANGE);
    read_byte_in_range(in, "minute", 0, 59, RULE_PNG_TIME_RANGE);
    read_byte_in_range(in, "second", 0, 60, RULE_PNG_TIME_RANGE);
}
