/* File names. Every char * result is for the caller to free. */
#ifndef PIXVET_CLI_PATHS_H
#define PIXVET_CLI_PATHS_H

#include <stdbool.h>

/* "-". */
bool is_standard_stream(const char *path);
/* Ignores letter case. extension includes the dot. */
bool has_extension(const char *path, const char *extension);
/* .png, .apng or .webp. */
bool has_image_extension(const char *path);

/* What follows the last slash. */
const char *last_name(const char *path);
/* The path of name in the directory that holds path; an absolute name stays as it is. */
char *path_beside(const char *path, const char *name);

/* A directory that paths are measured from, so that they do not depend on where pixvet runs. */
struct anchor {
    const char *working_directory;
    char *directory; /* Absolute, with no symbolic links. */
};

/* Anchors at the directory that holds file. Free anchor.directory. */
struct anchor anchor_beside(const char *working_directory, const char *file);
/* path as seen from the anchor, with no "." and only leading "..". "-" stays "-". */
char *anchor_locate(const struct anchor *anchor, const char *path);

/* Absolute, with ".", ".." and repeated slashes resolved as text. */
char *path_absolute(const char *working_directory, const char *path);
/* The same, but relative to the working directory. */
char *path_from(const char *working_directory, const char *path);
/* For a result of path_from or anchor_locate. */
bool leads_outside(const char *relative);

/*
 * The path of the nearest entry with this name, in an absolute directory or above it, up to the top
 * of its Git repository; NULL if there is none.
 */
char *find_upwards(const char *directory, const char *name);
/* The directory that holds the nearest .git, without a final slash; or NULL. */
char *repository_top(const char *directory);

/* Whether there certainly is nothing of this name, not even a broken link. */
bool is_missing(const char *path);

#endif
