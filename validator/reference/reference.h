/* The reference engine: the judge. It follows the specifications line by line, a bit at a time. */
#ifndef REFERENCE_REFERENCE_H
#define REFERENCE_REFERENCE_H

#include "core/engine.h"

extern const struct engine reference_engine;

uint32_t reference_crc(uint32_t crc, const uint8_t *bytes, size_t count);
enum outcome reference_run(struct session *session, const struct job *job, struct facts *facts);

/* One for each kind of job. */
enum outcome reference_inflate(struct session *session, const struct job *job);
enum outcome reference_decode_png(struct session *session, const struct job *job,
                                  struct facts *facts);
enum outcome reference_decode_vp8l(struct session *session, const struct job *job,
                                   struct facts *facts);
enum outcome reference_decode_alpha(struct session *session, const struct job *job,
                                    struct facts *facts);
enum outcome reference_decode_vp8(struct session *session, const struct job *job);
struct position reference_locate(struct session *session, const struct job *job, uint64_t index);

/* Reports on what follows the body of a PNG, VP8L or coded ALPH job, and reads none of the body. */
void reference_check_ending(struct session *session, const struct job *job,
                            const struct outline *outline);

#endif
