/*
 * Files, by path and by descriptor. Paths are UTF-8 on Windows and any bytes elsewhere. A function
 * that fails sets errno. Every char * result is for the caller to free.
 */
#ifndef PIXVET_CLI_PLATFORM_FILES_H
#define PIXVET_CLI_PLATFORM_FILES_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum file_kind {
    KIND_UNKNOWN,
    KIND_REGULAR,
    KIND_DIRECTORY,
    KIND_LINK,
    KIND_PIPE,
    KIND_DEVICE, /* Or a socket. */
};

struct file_info {
    enum file_kind kind;
    uint64_t size;
    uint64_t volume; /* With serial, tells one file from another. */
    uint64_t serial;
    uint64_t names;   /* How many hard links it has. */
    uint64_t changed; /* Differs once the file has been written to. */
    unsigned permissions;
    unsigned owner;
    unsigned group;
};

/* Of what a symbolic link leads to; link_info describes the link itself. */
bool path_info(const char *path, struct file_info *info);
bool link_info(const char *path, struct file_info *info);
bool descriptor_info(int descriptor, struct file_info *info);
bool stream_info(FILE *stream, struct file_info *info);

static inline bool is_same_file(const struct file_info *a, const struct file_info *b)
{
    return a->volume == b->volume && a->serial == b->serial;
}

static inline bool path_exists(const char *path)
{
    return path_info(path, &(struct file_info){0});
}

static inline bool is_directory(const char *path)
{
    struct file_info info;
    return path_info(path, &info) && info.kind == KIND_DIRECTORY;
}

bool is_writable(const char *path);
/* NULL if path is not a symbolic link. */
char *link_target(const char *path);
/* Absolute, with no symbolic links; NULL if it does not exist. */
char *real_path(const char *path);

/* Use it in place of fopen. mode is "rb", "wb", or "wbx" for a file that must be new. */
FILE *open_stream(const char *path, const char *mode);
/*
 * Creates a file for reading and writing that must be new. It gets the permissions and, where that
 * is allowed, the owner and attributes of the file at `model`; or the usual ones if there is none.
 */
FILE *create_stream_like(const char *path, const char *model);
/* A private file in the temporary directory, which is gone once it is closed. */
FILE *open_scratch_stream(void);
/* Flushes the stream, and waits until the disk has the bytes. */
bool flush_to_disk(FILE *stream);
/* Whether an errno value from a write means that the reader has gone. */
bool is_closed_pipe(int error);
/* Renames in one step, over any file that is there. */
bool replace_file(const char *from, const char *to);
bool remove_file(const char *path);

/* These give a descriptor or -1. Opening never waits, not even for a pipe's writer. */
int open_for_reading(const char *path, bool follow_link);
int duplicate_descriptor(FILE *stream);
void close_descriptor(int descriptor);

/* These give a count, which is 0 at the end; or -1. Threads may share a descriptor in read_from. */
int64_t read_from(int descriptor, uint64_t offset, void *buffer, size_t count);
int64_t read_next(int descriptor, void *buffer, size_t count);
/* Where read_next would read in a regular file, or -1. */
int64_t descriptor_position(int descriptor);
/* Whether a pipe gets bytes, or loses its last writer, within this time. */
bool becomes_readable(int descriptor, double seconds);

#endif
