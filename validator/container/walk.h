/* The container walk: from the first byte of a file to its coded images. */
#ifndef CONTAINER_WALK_H
#define CONTAINER_WALK_H

#include "core/session.h"

/* Finds out what the file is, and walks it or says why it cannot. */
void walk_file(struct session *session);

/* For walk_file: the chunks of a PNG, which start at an offset within the file or at its end. */
void walk_png(struct session *session, uint64_t first_chunk);

/* For walk_file: the file starts with "RIFF", and has "WEBP" at or near byte 8, or ends first. */
void walk_webp(struct session *session);

#endif
