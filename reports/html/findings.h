/* A file's cause and findings, with their excerpts and links. */
#ifndef REPORTS_HTML_FINDINGS_H
#define REPORTS_HTML_FINDINGS_H

#include "reports/outline.h"
#include "reports/sink.h"

void write_html_findings(struct sink *out, const struct outline *outline);
/* The start tag of a link to the specification. */
void write_clause_link(struct sink *out, const struct pixvet_clause *clause);

#endif
