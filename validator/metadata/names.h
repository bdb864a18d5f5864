/*
 * Numbers for strings: equal strings get the same one. It is a crit-bit tree, so a look-up takes
 * time in proportion to the string, whatever else a hostile packet has put in.
 */
#ifndef METADATA_NAMES_H
#define METADATA_NAMES_H

#include "core/bytes.h"
#include "core/memory.h"

#define NO_NAME UINT32_MAX

/* Set the session, and zero the rest. */
struct names {
    struct session *session;
    struct buffer nodes, text;
    uint32_t root;
};

/* The number, counted from 0, of a string within a scope. NO_NAME after a halt. */
uint32_t name_number(struct names *names, uint32_t scope, struct bytes string);

/* A value of the caller's that goes with a name, at first 0. Good until the next name_number. */
uint32_t *name_value(const struct names *names, uint32_t number);

void release_names(struct names *names);

#endif
