#include "request.h"

#include <stdlib.h>

#include "calls.h"
#include "reports/wording.h"

static const char *read_at(void *user, uint64_t offset, void *buffer, size_t count)
{
    (void)user;
    return host_read((double)offset, buffer, count)
               ? NULL
               : "the browser cannot read it; it may have changed since it was chosen";
}

static bool is_answered(void *user)
{
    return ((const struct request *)user)->answered;
}

void request_begin(struct request *request)
{
    *request =
        (struct request){.input = pixvet_input_reader((uint64_t)host_file_size(), read_at, NULL)};
    request->input.name = host_file_name();
    pixvet_options_init(&request->options);
    request->options.cancel = is_answered;
    request->options.cancel_user = request;
    request->out = memory_sink(&request->text);
    request->json = json_document(&request->out);
    json_object(&request->json, NULL);
}

void request_trace(struct request *request, enum pixvet_trace_level level, pixvet_trace_fn *trace,
                   void *user)
{
    request->options.trace = trace;
    request->options.trace_user = user;
    request->options.trace_level = level;
    pixvet_report_free(pixvet_check(&request->input, &request->options));
}

bool request_end(struct request *request)
{
    json_end(&request->json);
    if (!request->out.error)
        host_take(request->text.bytes, request->text.size);
    free(request->text.bytes);
    return !request->out.error;
}

void tell_clause(struct json *json, const struct pixvet_clause *clause)
{
    if (!clause)
        return;
    json_object(json, "clause");
    write_clause(json_open_string(json, "text"), escape_plain, clause);
    json_close_string(json);
    json_string(json, "url", clause->url);
    json_close(json);
}
