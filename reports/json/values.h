/* The JSON objects that several outputs share. report.schema.json describes them. */
#ifndef REPORTS_JSON_VALUES_H
#define REPORTS_JSON_VALUES_H

#include "reports/json/emitter.h"
#include "reports/record.h"

/* Opens a document's object with its "schema" and "version" members. */
void json_open_versioned(struct json *json);
/* The member "path", and "path_hex" if it is needed. */
void json_path(struct json *json, const char *path);

/* Accepts NULL. */
void json_clause(struct json *json, const char *key, const struct pixvet_clause *clause);
void json_finding(struct json *json, const char *key, const struct pixvet_finding *finding,
                  bool waived);
/* On one line. */
void json_record(struct json *json, const char *key, const struct file_record *record);
/* The document that lists every rule. */
void json_catalogue(struct json *json);

#endif
