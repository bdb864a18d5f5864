/* A file's findings, with their excerpts and links. */
#ifndef REPORTS_HTML_FINDINGS_H
#define REPORTS_HTML_FINDINGS_H

#include <stdio.h>

#include "reports/record.h"

void write_html_findings(FILE *out, const struct file_record *record);
/* The start tag of a link to the specification. */
void write_clause_link(FILE *out, const struct pixvet_clause *clause);

#endif
