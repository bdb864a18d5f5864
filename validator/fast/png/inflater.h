/* A strict zlib decoder (RFC 1950 and 1951) that hands out its output a stretch at a time. */
#ifndef FAST_PNG_INFLATER_H
#define FAST_PNG_INFLATER_H

#include "fast/png/inflater_state.h"
#include "fast/png/kernels.h"

/*
 * The reader may leave up to max_unread bytes for later. expected_size only tunes the buffer and
 * the tables. NULL after a halt; otherwise release it.
 */
struct inflater *fast_open_inflater(struct session *session, const struct stream *stream,
                                    uint64_t expected_size, uint64_t max_unread);

/* Inflates the next stretch, which may be empty. False once the stream has finished or failed. */
bool fast_inflate_more(struct inflater *inflater);

/* Says that a finding lies somewhere in what has been inflated so far. */
void fast_note_irregularity(struct inflater *inflater);

/* Once fast_inflate_more has said false. */
enum outcome fast_inflater_outcome(const struct inflater *inflater);

#endif
