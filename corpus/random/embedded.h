/* The ICC profiles, Exif data and XMP packets that a file embeds. */
#ifndef CORPUS_RANDOM_EMBEDDED_H
#define CORPUS_RANDOM_EMBEDDED_H

#include "corpus/random/draft.h"
#include "corpus/writers/metadata/payloads.h"

/* What suits this draft's format and colour type. */
struct payload_request draft_payload_request(const struct draft *draft);
/* Any payload that causes no finding, without its chunk. */
struct buf *quiet_payload(enum payload_kind kind, const struct payload_request *request);
/*
 * The chunks, nearly always one, that hold a payload: a quiet one, or with is_faulty one that has
 * the draft's fault. The list is empty if none was found.
 */
struct outline *payload_chunks(struct draft *draft, enum payload_kind kind, bool is_faulty);

#endif
