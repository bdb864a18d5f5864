/* What surrounds the test cases of a JUnit document that has one suite. */
#ifndef REPORTS_JUNIT_FRAME_H
#define REPORTS_JUNIT_FRAME_H

#include <stdint.h>

#include "reports/sink.h"

void write_junit_head(struct sink *out, const char *name, uint64_t tests, uint64_t failures,
                      uint64_t errors);
void write_junit_tail(struct sink *out);

#endif
