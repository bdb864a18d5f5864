/* A file's record on each line and nothing else, so that several outputs concatenate. */
#include "reports/formats/format.h"
#include "reports/json/values.h"

static void render(struct sink *out, const struct report_settings *settings,
                   const struct outline *outline)
{
    (void)settings;
    struct json json = json_document(out);
    json_record(&json, NULL, outline->record);
    json_end(&json);
}

const struct report_format jsonl_format = {
    .name = "jsonl", .extensions = {".jsonl", ".ndjson"}, .render = render};
