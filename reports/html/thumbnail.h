/* A small picture of what can be decoded, with the faulty rows and pixels marked. */
#ifndef REPORTS_HTML_THUMBNAIL_H
#define REPORTS_HTML_THUMBNAIL_H

#include <stdio.h>

#include "reports/record.h"

/* Writes a figure, which says why if it has no picture. The record must have its input. */
void write_thumbnail(FILE *out, const struct file_record *record);

#endif
