/* Directories. Paths, errno and results are as in files.h. */
#ifndef PIXVET_CLI_PLATFORM_DIRECTORIES_H
#define PIXVET_CLI_PLATFORM_DIRECTORIES_H

#include "platform/files.h"

/* A link is KIND_LINK whatever it leads to. The name lasts only for the call. */
typedef void directory_entry_fn(void *user, const char *name, enum file_kind kind);

/* Shows every entry but "." and "..", in no order. May fail after showing some. */
bool read_directory(const char *path, directory_entry_fn *show, void *user);

bool make_directory(const char *path);
/* A new, private directory within the temporary one; NULL on failure. */
char *make_temporary_directory(void);
/* Removes what it can, and follows no link. */
void remove_tree(const char *path);

/* $TMPDIR, or the system's. Not to be freed. */
const char *temporary_directory(void);
/* Both are NULL if they cannot be found. */
char *working_directory_path(void);
char *program_path(void);

#endif
