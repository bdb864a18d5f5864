/* Explaining a file that does not start as PNG or WebP does. */
#ifndef CONTAINER_SNIFF_H
#define CONTAINER_SNIFF_H

#include "container/bytes.h"
#include "core/session.h"

#define PNG_SIGNATURE "\x89PNG\r\n\x1a\n"
#define PNG_SIGNATURE_SIZE (sizeof PNG_SIGNATURE - 1)

/* In each of these, head is the start of the file: all of it, or INPUT_VIEW_MAX bytes. */

/* Reports a PNG or WebP that was handled as text, if the file is one. */
bool report_text_damage(struct session *session, struct bytes head);

/* The name of another binary format, such as "a JPEG image"; or NULL. */
const char *other_binary_format(struct bytes head);

/* Reports what the file is instead of an image. as_webp says which format's clause to cite. */
void report_impostor(struct session *session, struct bytes head, bool as_webp);

/* Whether the bytes could be text: they have no control character but white space. */
bool looks_like_text(struct bytes bytes);

/* Whether they are well-formed UTF-8, though they may end within a character. */
bool looks_like_utf8(struct bytes bytes);

/* Whether the file is for the WebP walk. */
bool starts_as_webp(struct bytes head);

#endif
