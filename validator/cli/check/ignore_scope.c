#include "check/ignore_scope.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "check/crowd.h"
#include "common/paths.h"
#include "common/source.h"
#include "parse/gitignore.h"
#include "platform/files.h"

enum {
    LARGEST_GITIGNORE = 16 << 20
};

struct ignore_scope {
    struct ignore_scope *outer; /* NULL at the top of a repository. */
    bool owns_outer;
    char *path; /* From the outermost scope; empty, or with a final slash. */
    struct gitignore patterns;
};

/* False on a shortage. Like Git, it reads only a regular file, and through no link. */
static bool read_patterns(struct ignore_scope *scope, const char *directory, const char *name)
{
    char *path = heap_format("%s/%s", directory, name);
    struct file_info info;
    struct source source = {0};
    struct problem unused;
    if (link_info(path, &info) && info.kind == KIND_REGULAR &&
        source_open(&source, path, LARGEST_GITIGNORE, &unused)) {
        char *text = source_bytes(&source, LARGEST_GITIGNORE, &unused);
        if (text)
            parse_gitignore(text, (size_t)source.input.size, &scope->patterns);
        free(text);
        source_close(&source);
    }
    free(path);
    return !is_shortage(source.error);
}

static bool is_top_of_repository(const char *directory)
{
    char *path = heap_format("%s/.git", directory);
    const bool exists = path_exists(path);
    free(path);
    return exists;
}

static void free_scope(struct ignore_scope *scope)
{
    gitignore_free(&scope->patterns);
    free(scope->path);
    free(scope);
}

struct ignore_scope *ignore_scope_enter(struct ignore_scope *outer, const char *directory)
{
    const bool is_top = is_top_of_repository(directory);
    struct ignore_scope *scope = heap_array(1, sizeof *scope);
    scope->outer = is_top ? NULL : outer;
    scope->path =
        scope->outer ? heap_format("%s%s/", outer->path, last_name(directory)) : heap_string("");
    /* Later lines win, so the file of lower rank is read first. */
    if ((!is_top || read_patterns(scope, directory, ".git/info/exclude")) &&
        read_patterns(scope, directory, ".gitignore"))
        return scope;
    free_scope(scope);
    errno = EMFILE;
    return NULL;
}

/* Enters each directory on the way from the top, whose path is the first `length` bytes. */
static struct ignore_scope *descend(const char *real, size_t length)
{
    struct ignore_scope *outer = NULL;
    for (;; length += 1 + strcspn(real + length + 1, "/")) {
        char *directory = heap_copy(real, length);
        struct ignore_scope *scope = ignore_scope_enter(outer, directory);
        free(directory);
        if (scope && scope->outer)
            scope->owns_outer = true;
        else
            ignore_scope_close(outer);
        if (!scope || !real[length] || !real[length + 1])
            return scope;
        outer = scope;
    }
}

struct ignore_scope *ignore_scope_open(const char *directory)
{
    char *real = real_path(directory), *top = real ? repository_top(real) : NULL;
    struct ignore_scope *scope =
        top ? descend(real, strlen(top)) : ignore_scope_enter(NULL, directory);
    free(top);
    free(real);
    if (!scope)
        errno = EMFILE;
    return scope;
}

void ignore_scope_close(struct ignore_scope *scope)
{
    while (scope) {
        struct ignore_scope *owned = scope->owns_outer ? scope->outer : NULL;
        free_scope(scope);
        scope = owned;
    }
}

/* The nearest file that mentions it decides. */
bool is_ignored_by_git(const struct ignore_scope *scope, const char *name, bool is_directory)
{
    char *path = heap_format("%s%s", scope->path, name);
    enum gitignore_answer answer = NOT_MENTIONED;
    for (; scope && answer == NOT_MENTIONED; scope = scope->outer)
        answer = gitignore_answer(&scope->patterns, path + strlen(scope->path), is_directory);
    free(path);
    return answer == IGNORED;
}
