/* A table of where a file's chunks lie, with those that hold a finding marked. */
#ifndef REPORTS_HTML_CHUNK_MAP_H
#define REPORTS_HTML_CHUNK_MAP_H

#include "reports/record.h"
#include "reports/sink.h"

/* Nothing, if the file has no chunk. The record must have its input. */
void write_chunk_map(struct sink *out, const struct file_record *record);

#endif
