/* Opening a session, and closing it into a report. */
#ifndef CORE_LIFETIME_H
#define CORE_LIFETIME_H

#include "core/session.h"

extern const struct pixvet_options default_options;
extern const struct context no_context;

/* options may be NULL. False if there is no memory even for a report; close it all the same. */
bool session_open(struct session *session, const struct pixvet_input *input,
                  const struct pixvet_options *options);

/* Words the limits and the halt, settles the verdict and hands the report over. */
const struct pixvet_report *session_close(struct session *session);

#endif
