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

static bool is_outranked(const struct session *session, const struct pixvet_finding *witness)
{
    const struct pixvet_finding *finding;
    for (size_t i = 0; (finding = finding_so_far(session, i)); i++)
        if (finding->rule->severity > witness->rule->severity)
            return true;
    return false;
}

/* A cause comes first in a report, so one that leaves the worst finding unexplained would mislead.
 */
static bool adopt(struct session *session, struct suspicion suspicion)
{
    const struct suspicion *cause = &suspicion;
    const struct pixvet_finding *witness = cause->kind ? find_witness(session, cause) : NULL;
    if (!witness || halted(session) || is_outranked(session, witness))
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

static void put_stand_in(struct session *session, const struct stand_in *stand_in)
{
    /* The room of the walk's findings is used again, so this one cannot fail for lack of memory. */
    clear_report(session);
    session->usage = (struct usage){0};
    session->report->format = stand_in->format;
    add_finding(session, stand_in->rule, stand_in->at, "%s", stand_in->message);
    session->report->pixels = PIXVET_PIXELS_LOST;
    adopt(session,
          explaining_all(suspect(stand_in->kind, stand_in->help, "%s", stand_in->message)));
}

/* In the order in which they are tried: first what would also explain the signs of a later one. */
static suspect_fn *const png_causes[] = {suspect_wrapper,     suspect_png_damage, suspect_png_habit,
                                         suspect_png_trailer, suspect_utf8_text,  NULL};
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
    while (*causes && !adopt(session, (*causes)(session)))
        causes++;
}

bool diagnose(struct session *session)
{
    if (halted(session))
        return false;
    session->report->pixels = judge_pixels(session);
    if (session->findings_made == 0)
        return false;

    const bool is_invalid = has_error(session);
    const bool is_harmed = session->report->pixels != PIXVET_PIXELS_INTACT;
    struct stand_in signs = {0};
    if (is_invalid || is_harmed)
        signs = find_stand_in(session, session->report->format != PIXVET_FORMAT_UNKNOWN);
    const bool is_proved = !signs.needs_proof || session->derailed || session->pixel_losses > 0;
    if (signs.found && is_invalid && is_proved && !halted(session)) {
        put_stand_in(session, &signs);
        return true;
    }

    /* Lossy data may decode after all, and a byte is more often lost to a line end than to a cut.
     */
    struct suspicion cause = NO_SUSPICION;
    if (signs.found && is_harmed && (is_proved || signs.rule == RULE_RIFF_LINE_ENDINGS))
        cause = suspect(signs.kind, signs.help, "it seems that %s", signs.message);
    if (!adopt(session, explaining_all(cause)))
        find_cause(session);
    return false;
}
