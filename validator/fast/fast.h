/* The fast engine. It words no findings and shares no decoding code with the reference. */
#ifndef FAST_FAST_H
#define FAST_FAST_H

#include "core/engine.h"

extern const struct engine fast_engine;

uint32_t fast_crc(uint32_t crc, const uint8_t *bytes, size_t count);
enum outcome fast_run(struct session *session, const struct job *job, struct facts *facts);

/* One for each kind of job. The one for VP8L also reads coded ALPH, and leaves it filtered. */
enum outcome fast_inflate(struct session *session, const struct job *job);
enum outcome fast_decode_png(struct session *session, const struct job *job, struct facts *facts);
enum outcome fast_decode_vp8l(struct session *session, const struct job *job, struct facts *facts);
enum outcome fast_decode_alpha(struct session *session, const struct job *job, struct facts *facts);
enum outcome fast_decode_vp8(struct session *session, const struct job *job);

#endif
