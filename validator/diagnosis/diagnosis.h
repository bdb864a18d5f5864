/* Guessing why a file is as the walk found it. It never changes the verdict. */
#ifndef DIAGNOSIS_DIAGNOSIS_H
#define DIAGNOSIS_DIAGNOSIS_H

#include "core/session.h"

/* Whether diagnose may replace all that the walk finds. It needs no walk. */
bool may_need_stand_in(struct session *session);

/* For after the walk. True if one finding now stands in for all of the walk's. */
bool diagnose(struct session *session);

#endif
