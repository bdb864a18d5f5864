/* Writing for the generator programs. A failure ends the program with a message. */
#ifndef CORPUS_GENERATOR_OUTPUT_H
#define CORPUS_GENERATOR_OUTPUT_H

#include "corpus/writers/buf.h"

_Noreturn void give_up(const char *subject, const char *cause);
/* It may exist already. */
void make_directory(const char *path);
void save_file(const char *path, const struct buf *content);

#endif
