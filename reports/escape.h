/*
 * Writing untrusted text. No function here lets through a control character (C0, C1, DEL, the
 * bidirectional controls, line separators) or a byte that is not UTF-8: they come out as \xNN or
 * \uNNNN. So does the bracket of "##[", which a CI log would take for a command.
 */
#ifndef REPORTS_ESCAPE_H
#define REPORTS_ESCAPE_H

#include <stdbool.h>
#include <stdio.h>

typedef void put_fn(FILE *out, const char *text);

/* For a terminal or a log. */
void put_plain(FILE *out, const char *text);
/* For XML and HTML, as content or between quotes. */
void put_markup(FILE *out, const char *text);
/* A JSON string with its quotes, or null for NULL. Only bytes that are not UTF-8 change value. */
void put_json(FILE *out, const char *text);
/* What put_plain shows, as part of a JSON string: for values that another program displays. */
void put_json_display(FILE *out, const char *text);
/* The same for a SARIF message, in which braces and brackets have meanings. */
void put_sarif_message(FILE *out, const char *text);
/* For a cell of a Markdown table. */
void put_markdown(FILE *out, const char *text);
/* The message, or the value of a property, in a GitHub workflow command. */
void put_workflow_data(FILE *out, const char *text);
void put_workflow_property(FILE *out, const char *text);
/* A path as part of a URI. */
void put_uri_path(FILE *out, const char *path);

bool is_utf8(const char *text);

#endif
