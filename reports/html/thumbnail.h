/* A small picture of what can be decoded, with the faulty rows and pixels marked. */
#ifndef REPORTS_HTML_THUMBNAIL_H
#define REPORTS_HTML_THUMBNAIL_H

#include "reports/record.h"
#include "reports/sink.h"

/* Writes a figure, which says why if it has no picture. The record must have its input. */
void write_thumbnail(struct sink *out, const struct file_record *record);

#endif
