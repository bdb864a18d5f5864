/*
 * Reading the file. Ranges must lie within session->input.size. A pointer stays good until the next
 * call here or to stream_next; NULL means that the session has halted.
 */
#ifndef CORE_INPUT_H
#define CORE_INPUT_H

#include "core/bytes.h"
#include "core/session.h"

enum {
    INPUT_VIEW_MAX = 4096
};

void halt_unreadable(struct session *session, const char *cause);

/* Two reads of the same bytes differ. No buffer may be sized on one and filled on the other. */
void halt_changed(struct session *session);

/* Exactly count bytes, 1 to INPUT_VIEW_MAX. */
const uint8_t *input_view(struct session *session, uint64_t offset, size_t count);

/* Up to wanted bytes, at most INPUT_VIEW_MAX: fewer at the end of the file, none after a halt. */
struct bytes input_head(struct session *session, uint64_t offset, size_t wanted);

/* As many of the wanted bytes as are at hand, and at least one; wanted is not 0. */
const uint8_t *input_span(struct session *session, uint64_t offset, uint64_t wanted, size_t *count);

/* Any number of bytes, into the caller's memory. False after a halt. */
bool input_copy(struct session *session, uint64_t offset, void *buffer, size_t count);

/* Coded bytes that may be split over chunks. It is a plain value: a copy reads them again. */
struct stream {
    uint64_t offset;    /* of the next byte; at the end, just past the last segment */
    uint64_t remaining; /* in the current segment */
    /*
     * NULL if there is one segment. Otherwise it is called when one is used up, and sets offset and
     * remaining to the next, which may be empty, or returns false and leaves offset alone.
     */
    bool (*next_segment)(struct session *session, struct stream *stream);
    /* For next_segment's own use. */
    uint32_t segment_kind;
    uint64_t segments_end;
    /* The walk reports that the bytes stop early, so an engine that runs out adds no echo. */
    bool cut_short;
    /* If set, the stream ends after `ration` more bytes. */
    bool rationed;
    uint64_t ration;
};

/* The next piece of a stream, which ends at stream->offset. 0 at the end, or after a halt. */
size_t stream_next(struct session *session, struct stream *stream, const uint8_t **bytes);

#endif
