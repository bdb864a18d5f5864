/* A file's record on each line and nothing else, so that several outputs concatenate. */
#include "reports/formats/format.h"
#include "reports/json_values.h"

static void render(FILE *out, const struct report_settings *settings,
                   const struct file_record *record)
{
    (void)settings;
    write_json_record(out, record);
    fputc('\n', out);
}

const struct report_format jsonl_format = {.name = "jsonl", .render = render};
