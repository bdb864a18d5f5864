/* Expanding "*" and "?" in operands, for Windows, whose shells leave that to the program. */
#ifndef PIXVET_CLI_EXPANSION_H
#define PIXVET_CLI_EXPANSION_H

#include "parse/flags.h"

/*
 * Replaces each operand with the paths that it matches, in byte order and whatever the case of
 * their ASCII letters. One that matches nothing stays. The result lasts until the command ends.
 */
void expand_wildcards(struct operands *operands);

#endif
