/* The repairs that pixvet_fix makes, and their result. */
#include <pixvet/fix.h>

#include "calls.h"
#include "request.h"

static void tell_change(struct json *json, const struct pixvet_change *change)
{
    json_object(json, NULL);
    json_string(json, "rule", change->rule->id);
    json_bool(json, "safe", !change->unsafe);
    json_string(json, "message", change->description);
    tell_clause(json, change->rule->clause);
    json_count(json, "count", change->count);
    json_integer(json, "sizeChange", change->size_change);
    json_close(json);
}

bool web_repair(bool unsafe)
{
    struct request request;
    request_begin(&request);
    const struct pixvet_fix_result *result =
        pixvet_fix(&request.input, &request.options, unsafe ? PIXVET_FIX_UNSAFE : 0, NULL, NULL);
    if (result->data)
        host_take(result->data, result->size);
    json_string(&request.json, "refusal", result->reason);
    json_string(&request.json, "verdict", pixvet_verdict_name(result->after->verdict));
    json_array(&request.json, "repairs");
    for (size_t i = 0; i < result->change_count; i++)
        tell_change(&request.json, pixvet_fix_change(result, i));
    pixvet_fix_free(result);
    return request_end(&request);
}
