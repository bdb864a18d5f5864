#include "container/walk.h"

#include "core/input.h"

/* Until the walks exist, nothing is checked. */
void walk_file(struct session *session)
{
    const uint8_t *start = session->input.size >= 4 ? input_view(session, 0, 4) : NULL;
    if (start && start[0] == 'R')
        walk_webp(session);
    else
        session->partial = true;
}
