/* The edits that one repair makes to a file. Whatever they do not cover stays byte for byte. */
#ifndef REPAIR_PLAN_H
#define REPAIR_PLAN_H

#include <inttypes.h>
#include <pixvet/fix.h>

#include "core/bytes.h"
#include "core/engine.h"
#include "core/findings.h"

struct stored_change {
    struct pixvet_change change; /* its description is set when it is handed out */
    char description[160];
};

struct plan {
    struct session *session; /* its input is the file */
    struct bytes file;
    const struct pixvet_report *report;
    const struct pixvet_finding *finding; /* the one to mend now */
    struct pixvet_change model;           /* what the changes have in common */
    struct buffer *changes;               /* of struct stored_change */

    /* Findings before this offset wait for the next plan, since their bytes are taken. */
    uint64_t taken_up_to;
    struct buffer png_chunks; /* see png_chunks.h */

    struct buffer edits, new_bytes;
    int64_t undescribed_growth;
};

/* It plans the repair of plan->finding, or does nothing if it cannot. */
typedef void mender(struct plan *plan);

/* Removes `count` bytes, and opens their place for plan_put. Edits must not overlap. */
void plan_replace(struct plan *plan, uint64_t start, uint64_t count);
void plan_put(struct plan *plan, const void *bytes, size_t count);
void plan_put_range(struct plan *plan, uint64_t start, uint64_t end);
void plan_put_big_endian(struct plan *plan, uint32_t value);
void plan_put_little_endian(struct plan *plan, uint32_t value);
/* Replaces the whole file, and so ends the plan. */
void plan_replace_file(struct plan *plan, struct bytes file);

/* Tells the user of the edits since the last call, in the imperative: "drop the gAMA chunk". */
PRINTF_LIKE(2, 3) void plan_describe(struct plan *plan, const char *format, ...);

/* False if there are no edits, if two overlap, or after a halt. Release out->data in any case. */
bool apply_plan(struct plan *plan, struct buffer *out);
void release_plan(struct plan *plan);

/* For a repair that deals with all findings of its rule at once. */
static inline void end_plan(struct plan *plan)
{
    plan->taken_up_to = UINT64_MAX;
}

static inline uint64_t finding_offset(const struct plan *plan)
{
    return (uint64_t)plan->finding->offset;
}

static inline struct bytes bytes_of(struct buffer buffer)
{
    return (struct bytes){buffer.data ? buffer.data : (const uint8_t *)"", buffer.size};
}

static inline void store_big_endian(uint8_t bytes[4], uint32_t value)
{
    for (unsigned i = 0; i < 4; i++)
        bytes[i] = (uint8_t)(value >> (24 - 8 * i));
}

#endif
