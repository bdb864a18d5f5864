#include "reports/color.h"

const struct colors *terminal_colors(bool color)
{
    static const struct colors none = {{"", "", ""}, "", "", "", ""};
    static const struct colors ansi = {
        .severity = {[PIXVET_NOTE] = "\033[1;36m",
                     [PIXVET_WARNING] = "\033[1;33m",
                     [PIXVET_ERROR] = "\033[1;31m"},
        .good = "\033[1;32m",
        .bold = "\033[1m",
        .faint = "\033[2m",
        .reset = "\033[0m",
    };
    return color ? &ansi : &none;
}
