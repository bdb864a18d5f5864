#include "common/deadline.h"

#include "platform/clock.h"

double deadline_seconds_left(const struct deadline *deadline)
{
    return deadline->end - clock_seconds();
}

static bool has_passed(void *deadline)
{
    return deadline_seconds_left(deadline) <= 0;
}

void deadline_start(struct deadline *deadline, double seconds, struct pixvet_options *options)
{
    *deadline = (struct deadline){seconds, seconds > 0 ? clock_seconds() + seconds : 0};
    options->cancel = seconds > 0 ? has_passed : NULL;
    options->cancel_user = deadline;
}
