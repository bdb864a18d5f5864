#include "reports/junit_frame.h"

#include <inttypes.h>

void write_junit_head(struct sink *out, const char *name, uint64_t tests, uint64_t failures,
                      uint64_t errors)
{
    static const char *const openings[] = {"<testsuites", " <testsuite"};
    sink_text(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    for (size_t i = 0; i < sizeof openings / sizeof *openings; i++)
        sink_printf(out,
                    "%s name=\"%s\" tests=\"%" PRIu64 "\" failures=\"%" PRIu64
                    "\" errors=\"%" PRIu64 "\">\n",
                    openings[i], name, tests, failures, errors);
}

void write_junit_tail(struct sink *out)
{
    sink_text(out, " </testsuite>\n</testsuites>\n");
}
