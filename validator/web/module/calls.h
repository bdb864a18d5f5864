/*
 * What the module offers the page; src/engine/answers.ts describes each answer.
 *
 * A call is about the one file that the host has open. It hands any binary parts of its answer to
 * host_take, and then its JSON. It returns false if memory ran out. Sizes and positions are
 * doubles, which JavaScript passes as plain numbers.
 */
#ifndef WEB_CALLS_H
#define WEB_CALLS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The file's record as a binary part; then its outline in words. */
bool web_check(bool verbose);
/* One frame, or PIXVET_STILL_IMAGE, salvaged if that is asked for. */
bool web_picture(int32_t frame, bool salvage);
/* How that frame is coded. */
bool web_coding(int32_t frame);
/* Some children of a node of the trace. A path has, for each depth, an index among the siblings. */
bool web_children(const uint32_t *path, int depth, uint32_t first, uint32_t count);
/* The path of the field that holds a bit of the file. A rule id picks a finding's own field. */
bool web_locate(double bit, const char *rule);
/* What pixvet_fix does, with the new file as a binary part if there is one. */
bool web_repair(bool unsafe);

/* ---- Imported from src/engine/module.ts ---- */

double host_file_size(void);
const char *host_file_name(void);
bool host_read(double offset, void *buffer, size_t count);
void host_take(const void *bytes, size_t size);

#endif
