/* Choosing the format of a report. */
#ifndef REPORTS_FORMATS_CHOICE_H
#define REPORTS_FORMATS_CHOICE_H

#include <stddef.h>

/* NULL if no format has this name. */
const struct report_format *report_format_find(const char *name);
/* The format that a file of this name would hold; NULL if its extension names none. */
const struct report_format *report_format_for_path(const char *path);
/* "text", "json" and so on; NULL past the last. */
const char *report_format_name(size_t index);

#endif
