/* --gitignore: the .gitignore files that govern a directory. */
#ifndef PIXVET_CLI_IGNORE_SCOPE_H
#define PIXVET_CLI_IGNORE_SCOPE_H

#include <stdbool.h>

struct ignore_scope;

/*
 * For a directory where a search starts, with those above it up to the top of its repository. Both
 * functions return NULL, with errno set, if memory or descriptors ran short. As in Git, a file that
 * cannot be read for another reason ignores nothing.
 */
struct ignore_scope *ignore_scope_open(const char *directory);
/* For a directory in that of `outer`, which must outlive it. */
struct ignore_scope *ignore_scope_enter(struct ignore_scope *outer, const char *directory);
/* Accepts NULL. */
void ignore_scope_close(struct ignore_scope *scope);

/* name is that of an entry of the scope's directory. */
bool is_ignored_by_git(const struct ignore_scope *scope, const char *name, bool is_directory);

#endif
