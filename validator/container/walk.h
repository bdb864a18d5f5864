/* The container walk: from the first byte of a file to its coded images. */
#ifndef CONTAINER_WALK_H
#define CONTAINER_WALK_H

#include "core/session.h"

/* Reads the file once, as the specifications say. It does not guess why something is wrong. */
void walk_file(struct session *session);

/* For walk_file: the chunks of a PNG, which start at an offset within the file or at its end. */
void walk_png(struct session *session, uint64_t first_chunk);

/* For walk_file: the file starts with "RIFF", and has "WEBP" at or near byte 8, or ends first. */
void walk_webp(struct session *session);

#endif
