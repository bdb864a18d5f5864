/* The steps that checking and decoding share. */
#ifndef API_JUDGE_H
#define API_JUDGE_H

#include "core/session.h"

/* Picks the engine that the options ask for, and walks the file of an open session. */
void walk(struct session *session);

/* The walk, and then the diagnosis. True if one finding stands in for all of the walk's. */
bool judge_file(struct session *session);

#endif
