#include "diagnosis/diagnosis.h"

#include "core/file_name.h"
#include "core/report.h"
#include "diagnosis/suspicions.h"
#include "framing/riff.h"
#include "framing/signatures.h"

/* The most specific one that fits. A text that holds an image is not taken for an impostor. */
static struct stand_in find_stand_in(struct session *session, bool holds_image)
{
    const struct bytes head = input_head(session, 0, INPUT_VIEW_MAX);
    const bool as_webp = format_promised_by(session->input.name) == PIXVET_FORMAT_WEBP;
    if (starts_as_webp(head))
        return head.size < RIFF_HEADER_SIZE ? (struct stand_in){0} : suspect_riff_as_text(session);

    struct stand_in found = {0};
    if (!HAS_AT(head, 0, PNG_SIGNATURE))
        found = suspect_binary_impostor(head, as_webp);
    if (!found.found)
        found = suspect_text_damage(head);
    if (!found.found && !holds_image)
        found = suspect_text_impostor(head, as_webp);
    return found;
}

bool may_need_stand_in(struct session *session)
{
    return find_stand_in(session, false).found;
}

bool diagnose(struct session *session)
{
    if (halted(session) || !has_error(session))
        return false;
    const struct stand_in stand_in =
        find_stand_in(session, session->report->format != PIXVET_FORMAT_UNKNOWN);
    const bool is_proved = !stand_in.needs_proof || session->derailed || session->pixel_losses > 0;
    if (!stand_in.found || !is_proved || halted(session))
        return false;

    /* The room of the walk's findings is used again, so this one cannot fail for lack of memory. */
    clear_report(session);
    session->usage = (struct usage){0};
    session->report->format = stand_in.format;
    add_finding(session, stand_in.rule, stand_in.at, "%s", stand_in.message);
    return true;
}
