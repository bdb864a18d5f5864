/* What a file's name says about its format. */
#ifndef CORE_FILE_NAME_H
#define CORE_FILE_NAME_H

#include <pixvet/pixvet.h>

/* By the extension .png, .apng or .webp, in any letter case. Accepts NULL. */
enum pixvet_format format_promised_by(const char *name);

#endif
