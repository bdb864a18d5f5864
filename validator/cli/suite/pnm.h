/* Reading Netpbm's binary PGM and PPM. */
#ifndef PIXVET_CLI_SUITE_PNM_H
#define PIXVET_CLI_SUITE_PNM_H

#include <pixvet/pixvet.h>

#include "common/problem.h"

bool is_pnm(const char *bytes, size_t size);
/* As parse_pam, for bytes that is_pnm has accepted. */
bool parse_pnm(const char *bytes, size_t size, struct pixvet_image *image, struct problem *problem);

#endif
