/* The JSON objects that several outputs share. report.schema.json describes them. */
#ifndef REPORTS_JSON_VALUES_H
#define REPORTS_JSON_VALUES_H

#include <stdio.h>

#include "reports/record.h"

const char *json_bool(bool value);
/* Opens a document with its "schema" and "version" members. */
void write_json_opening(FILE *out);
/* Writes , "key": value. PIXVET_NONE becomes null. */
void write_json_index(FILE *out, const char *key, int64_t value);
/* Writes , "key": "value". NULL becomes null. */
void write_json_string(FILE *out, const char *key, const char *value);

/* Accepts NULL. */
void write_json_clause(FILE *out, const struct pixvet_clause *clause);
void write_json_finding(FILE *out, const struct pixvet_finding *finding, bool waived);
/* On one line. */
void write_json_record(FILE *out, const struct file_record *record);

#endif
