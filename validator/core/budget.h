/* The limits. A refusal is remembered, and worded once when the session closes. */
#ifndef CORE_BUDGET_H
#define CORE_BUDGET_H

#include "core/memory.h"

/* For limits on one thing (LIMIT_FILE_SIZE, LIMIT_PIXELS, LIMIT_METADATA): does amount fit? */
bool within_limit(struct session *session, enum limit limit, uint64_t amount);

/* For limits on a sum: adds amount, and tells whether the sum still fits. */
bool charge(struct session *session, enum limit limit, uint64_t amount);

/* Adds inflated text or profile bytes to their chunk's buffer. False at a limit or a halt. */
bool append_metadata(struct session *session, struct buffer *inflated, const uint8_t *bytes,
                     size_t count);

void report_refusals(struct session *session);

#endif
