/* What the files of the diagnosis offer each other. None of these reports anything. */
#ifndef DIAGNOSIS_SUSPICIONS_H
#define DIAGNOSIS_SUSPICIONS_H

#include "diagnosis/stand_in.h"

/* head is the start of the file: all of it, or INPUT_VIEW_MAX bytes. */

/* text_damage.c: an image whose first bytes show that it was handled as text. */
struct stand_in suspect_text_damage(struct bytes head);

/* riff_as_text.c: the same for a file of 12 bytes or more that still starts as a WebP. */
struct stand_in suspect_riff_as_text(struct session *session);

/* impostors.c. as_webp says which format's clause to cite. */
struct stand_in suspect_binary_impostor(struct bytes head, bool as_webp);
struct stand_in suspect_text_impostor(struct bytes head, bool as_webp);

#endif
