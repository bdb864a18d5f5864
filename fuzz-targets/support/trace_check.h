/* A trace callback that checks the promises of the public header about each event. */
#ifndef FUZZ_SUPPORT_TRACE_CHECK_H
#define FUZZ_SUPPORT_TRACE_CHECK_H

#include <pixvet/pixvet.h>

struct trace_check {
    uint64_t file_size;
    int depth; /* 0 again once the file is read */
};

void check_trace_event(void *trace_check, const struct pixvet_trace_event *event);

/* The same for a finding, traced or reported. */
void check_finding(const struct pixvet_finding *finding, uint64_t file_size);

#endif
