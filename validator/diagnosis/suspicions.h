/* What the files of the diagnosis offer diagnosis.c. None of these reports anything. */
#ifndef DIAGNOSIS_SUSPICIONS_H
#define DIAGNOSIS_SUSPICIONS_H

#include "diagnosis/stand_in.h"
#include "diagnosis/suspicion.h"

/* Stand-ins. head is the start of the file: all of it, or INPUT_VIEW_MAX bytes. */

/* text_damage.c: an image whose first bytes show that it was handled as text. */
struct stand_in suspect_text_damage(struct bytes head);
/* riff_as_text.c: the same for a file of 12 bytes or more that still starts as a WebP. */
struct stand_in suspect_riff_as_text(struct session *session);
/* impostors.c: files of other kinds. The name, which may be NULL, decides the clause and advice. */
struct stand_in suspect_binary_impostor(struct bytes head, const char *name);
struct stand_in suspect_text_impostor(struct bytes head, const char *name);

/* wrappers.c: how a text spells out an image; NULL if it does not. */
struct text_wrapping {
    const char *kind, *description, *help;
};
const struct text_wrapping *find_text_wrapping(struct bytes text);

/* Causes that leave the walk's findings in place. Each looks only if the findings give it reason.
 */
typedef struct suspicion suspect_fn(struct session *session);
suspect_fn suspect_wrapper;                           /* wrappers.c */
suspect_fn suspect_png_damage, suspect_png_trailer;   /* png_damage.c */
suspect_fn suspect_png_habit, suspect_utf8_text;      /* png_habits.c */
suspect_fn suspect_riff_damage, suspect_riff_trailer; /* riff_damage.c */
suspect_fn suspect_riff_habit, suspect_spare_bytes;   /* riff_habits.c */
suspect_fn suspect_riff_line_ends;                    /* riff_line_ends.c */

#endif
