#include "container/walk.h"

/* Until the walk exists, nothing is checked. */
void walk_webp(struct session *session)
{
    session->partial = true;
}
