/*
 * An ICC profile, Exif block or XMP packet, whole and in memory, and the findings made in it.
 *
 * A payload gets one finding for each rule, at the first fault, and one note for all its habits:
 * the breaches that common writers commit and readers tolerate.
 */
#ifndef METADATA_PAYLOAD_H
#define METADATA_PAYLOAD_H

#include "core/findings.h"

enum {
    PAYLOAD_RULES_MAX = 24,
    PAYLOAD_HABITS_MAX = 12,
};

/* Set the members up to `origin`, and zero the rest. */
struct payload {
    struct session *session;
    const uint8_t *bytes;
    size_t size;
    uint64_t offset; /* of the bytes in the file, or of the stream that they were inflated from */
    /* For inflated bytes: where one came from. It is slow, so only findings ask. */
    struct position (*locate)(struct session *session, const void *origin, uint64_t index);
    const void *origin;
    /* The image format's own rule for a broken payload; see report_outline_fault. */
    bool has_stand_in;
    enum rule stand_in;

    enum rule reported[PAYLOAD_RULES_MAX];
    unsigned reported_count;
    const char *habits[PAYLOAD_HABITS_MAX];
    unsigned habit_count;
    uint64_t first_habit; /* the lowest index of any */
};

/* Copies a stretch of the file. False at a halt; otherwise call unload_payload. */
bool load_payload(struct session *session, uint64_t offset, uint64_t size, struct payload *payload);
void unload_payload(struct payload *payload);

static inline void set_stand_in(struct payload *payload, enum rule rule)
{
    payload->has_stand_in = true;
    payload->stand_in = rule;
}

/* Where a finding about the `size` bytes at index lies. */
struct position payload_position(const struct payload *payload, uint64_t index, uint64_t size);

/* Reports a fault of the `size` bytes at index, unless the payload has broken this rule before. */
PRINTF_LIKE(5, 6)
void report_fault(struct payload *payload, enum rule rule, uint64_t index, uint64_t size,
                  const char *format, ...);

/*
 * The same for a fault that the image format has a rule of its own for. That rule stands in for the
 * first such fault, since waivers and baselines name it.
 */
PRINTF_LIKE(5, 6)
void report_outline_fault(struct payload *payload, enum rule rule, uint64_t index, uint64_t size,
                          const char *format, ...);

/* phrase is a literal that completes "the profile has ...". */
void note_habit(struct payload *payload, uint64_t index, const char *phrase);
/* subject is such as "the profile". */
void report_habits(struct payload *payload, enum rule rule, const char *subject);

/* A field of inflated bytes is traced at the start of their stream. */
void trace_payload_group(const struct payload *payload, enum section section, uint64_t index,
                         const char *name);
void trace_payload_end(const struct payload *payload);
void trace_payload_number(const struct payload *payload, uint64_t index, const char *name,
                          int64_t value);
void trace_payload_text(const struct payload *payload, uint64_t index, size_t size,
                        const char *name);

static inline bool payload_holds(const struct payload *payload, uint64_t index, uint64_t size)
{
    return index <= payload->size && size <= payload->size - index;
}

#endif
