/* What every call starts and ends with. */
#ifndef WEB_REQUEST_H
#define WEB_REQUEST_H

#include <pixvet/pixvet.h>

#include "reports/json/emitter.h"
#include "reports/memory.h"

struct request {
    struct pixvet_input input;
    struct pixvet_options options; /* The command's defaults. */
    bool answered;                 /* Setting it ends the library's work early. */
    struct collected text;
    struct sink out;
    struct json json; /* Its outermost object is open. */
};

/* The request points into itself, so it must stay where it is. */
void request_begin(struct request *request);
/* Has the reference read the file, for its trace alone. */
void request_trace(struct request *request, enum pixvet_trace_level level, pixvet_trace_fn *trace,
                   void *user);
/* Hands over the JSON. False if memory ran out. */
bool request_end(struct request *request);

/* The member "clause", with its text and its link. Nothing for NULL. */
void tell_clause(struct json *json, const struct pixvet_clause *clause);

#endif
