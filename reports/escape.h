/*
 * Writing untrusted text. No function here lets through a control character (C0, C1, DEL, the
 * bidirectional controls, line separators) or a byte that is not UTF-8: they come out as \xNN or
 * \uNNNN. So does the bracket of "##[" or "##word[", which a CI log would take for a command.
 */
#ifndef REPORTS_ESCAPE_H
#define REPORTS_ESCAPE_H

#include <stdbool.h>

#include "reports/sink.h"

typedef void escape_fn(struct sink *out, const char *text);

/* For a terminal or a log. */
void escape_plain(struct sink *out, const char *text);
/* For XML and HTML, as content or between quotes. */
void escape_markup(struct sink *out, const char *text);
/* The inside of a JSON string, for the emitter. Only bytes that are not UTF-8 change value. */
void escape_json(struct sink *out, const char *text);
/* For a SARIF message, in which braces and brackets have meanings. */
void escape_sarif_message(struct sink *out, const char *text);
/* For a cell of a Markdown table. */
void escape_markdown(struct sink *out, const char *text);
/* The message, or the value of a property, in a GitHub workflow command. */
void escape_workflow_data(struct sink *out, const char *text);
void escape_workflow_property(struct sink *out, const char *text);
/* A path as part of a URI. */
void escape_uri_path(struct sink *out, const char *path);

bool is_utf8(const char *text);

#endif
