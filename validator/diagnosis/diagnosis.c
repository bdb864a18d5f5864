#include "diagnosis/diagnosis.h"

#include "core/catalogue.h"
#include "core/report.h"
#include "diagnosis/pixels.h"
#include "diagnosis/suspicions.h"
#include "framing/riff.h"
#include "framing/signatures.h"

/* The most specific one that fits. A text that holds an image is not taken for an impostor. */
static struct stand_in find_stand_in(struct session *session, bool holds_image)
{
    const struct bytes head = input_head(session, 0, INPUT_VIEW_MAX);
    if (starts_as_webp(head))
        return head.size < RIFF_HEADER_SIZE ? (struct stand_in){0} : suspect_riff_as_text(session);

    struct stand_in found = {0};
    if (!HAS_AT(head, 0, PNG_SIGNATURE))
        found = suspect_binary_impostor(head, session->input.name);
    if (!found.found)
        found = suspect_text_damage(head);
    if (!found.found && !holds_image)
        found = suspect_text_impostor(head, session->input.name);
    return found;
}

bool may_need_stand_in(struct session *session)
{
    return find_stand_in(session, false).found;
}

static void put_stand_in(struct session *session, const struct stand_in *stand_in)
{
    /* The room of the walk's findings is used again, so this one cannot fail for lack of memory. */
    clear_report(session);
    session->usage = (struct usage){0};
    session->report->format = stand_in->format;
    add_finding(session, stand_in->rule, stand_in->at, "%s", stand_in->message);
}

/* The finding that is shown for a cause: the first in the file of the worst that it explains. */
static struct pixvet_finding *find_witness(struct session *session, const struct suspicion *cause)
{
    struct pixvet_finding *witness = NULL, *finding;
    for (size_t i = 0; (finding = finding_so_far(session, i)); i++) {
        if (!explains(cause, finding))
            continue;
        if (!witness || finding->rule->severity > witness->rule->severity ||
            (finding->rule->severity == witness->rule->severity &&
             finding->offset < witness->offset))
            witness = finding;
    }
    return witness;
}

/* A cause comes first in a report, so one that leaves the worst finding unexplained would mislead.
 */
static bool adopt(struct session *session, const struct suspicion *cause)
{
    const struct pixvet_finding *witness = cause->kind ? find_witness(session, cause) : NULL;
    if (!witness || halted(session) ||
        (has_error(session) && witness->rule->severity != PIXVET_ERROR))
        return false;

    set_cause(session, (struct pixvet_cause){cause->kind, cause->message, cause->help,
                                             cause->offset, cause->size});
    struct pixvet_finding *finding;
    for (size_t i = 0; (finding = finding_so_far(session, i)); i++) {
        if (explains(cause, finding)) {
            finding->echo = finding != witness;
            finding->remedy = cause->help;
        }
    }
    if (cause->alters_pixels && session->report->pixels == PIXVET_PIXELS_INTACT)
        session->report->pixels = PIXVET_PIXELS_SUSPECT;
    return true;
}

static struct suspicion cause_of(const struct stand_in *stand_in)
{
    return explaining_all(suspect(stand_in->kind, stand_in->help, "%s", stand_in->message));
}

/* In the order in which they are tried: first what would also explain the signs of a later one. */
static suspect_fn *const png_causes[] = {suspect_wrapper, suspect_png_damage, suspect_png_habit,
                                         suspect_png_trailer, NULL};
static suspect_fn *const webp_causes[] = {suspect_wrapper,
                                          suspect_riff_line_ends,
                                          suspect_riff_habit,
                                          suspect_riff_damage,
                                          suspect_riff_trailer,
                                          suspect_spare_bytes,
                                          NULL};
static suspect_fn *const other_causes[] = {suspect_wrapper, NULL};

static void find_cause(struct session *session)
{
    const enum pixvet_format format = session->report->format;
    const bool starts_late = times_found(session, RULE_FILE_PNG_LEADING_BYTES) ||
                             times_found(session, RULE_FILE_WEBP_LEADING_BYTES);
    suspect_fn *const *causes = other_causes;
    if (format != PIXVET_FORMAT_UNKNOWN && !starts_late)
        causes = format == PIXVET_FORMAT_PNG ? png_causes : webp_causes;
    for (; *causes; causes++) {
        const struct suspicion cause = (*causes)(session);
        if (adopt(session, &cause))
            return;
    }
}

bool diagnose(struct session *session)
{
    if (halted(session))
        return false;
    session->report->pixels = judge_pixels(session);
    if (session->findings_made == 0)
        return false;

    const bool is_invalid = has_error(session);
    const bool ends_oddly = session->report->pixels == PIXVET_PIXELS_SUSPECT;
    struct stand_in stand_in = {0};
    if (is_invalid || ends_oddly)
        stand_in = find_stand_in(session, session->report->format != PIXVET_FORMAT_UNKNOWN);
    const bool is_proved = !stand_in.needs_proof || session->derailed || session->pixel_losses > 0;
    if (!stand_in.found || !(is_proved || ends_oddly) || halted(session)) {
        find_cause(session);
        return false;
    }

    const bool stands_in = is_invalid && is_proved;
    if (stands_in) {
        put_stand_in(session, &stand_in);
        session->report->pixels = PIXVET_PIXELS_LOST;
    }
    const struct suspicion cause = cause_of(&stand_in);
    adopt(session, &cause);
    return stands_in;
}
