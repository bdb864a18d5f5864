/* Terminal colours. */
#ifndef REPORTS_COLOR_H
#define REPORTS_COLOR_H

#include <pixvet/pixvet.h>

/* Without colour, every member is the empty string. */
struct colors {
    const char *severity[PIXVET_ERROR + 1];
    const char *good;
    const char *bold;
    const char *faint;
    const char *reset;
};

const struct colors *terminal_colors(bool color);

#endif
