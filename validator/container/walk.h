/* The container walk: from the first byte of a file to its coded images. */
#ifndef CONTAINER_WALK_H
#define CONTAINER_WALK_H

#include "core/session.h"

/* Finds out what the file is, and walks it or says why it cannot. */
void walk_file(struct session *session);

/* For walk_file: the file starts with "RIFF", and has "WEBP" at byte 8 if it is that long. */
void walk_webp(struct session *session);

#endif
