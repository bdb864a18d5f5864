#include "platform/directories.h"

#include <dirent.h>
#include <errno.h>
#include <ftw.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#if defined(__APPLE__)
#include <mach-o/dyld.h>
#elif defined(__FreeBSD__)
#include <sys/sysctl.h>
#endif

#include "common/heap.h"

static enum file_kind kind_of(const char *directory, const struct dirent *entry)
{
    switch (entry->d_type) {
    case DT_REG:
        return KIND_REGULAR;
    case DT_DIR:
        return KIND_DIRECTORY;
    case DT_LNK:
        return KIND_LINK;
    default:
        break;
    }
    /* Some file systems give no type with the name. */
    struct file_info info = {.kind = KIND_UNKNOWN};
    char *path = heap_format("%s/%s", directory, entry->d_name);
    link_info(path, &info);
    free(path);
    return info.kind;
}

bool read_directory(const char *path, directory_entry_fn *show, void *user)
{
    DIR *directory = opendir(path);
    if (!directory)
        return false;
    for (const struct dirent *entry; errno = 0, (entry = readdir(directory));) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            show(user, entry->d_name, kind_of(path, entry));
    }
    const int cause = errno;
    closedir(directory);
    errno = cause;
    return cause == 0;
}

bool make_directory(const char *path)
{
    return mkdir(path, 0777) == 0;
}

char *make_temporary_directory(void)
{
    char *path = heap_format("%s/pixvet-XXXXXX", temporary_directory());
    if (mkdtemp(path))
        return path;
    const int cause = errno;
    free(path);
    errno = cause;
    return NULL;
}

static int remove_entry(const char *path, const struct stat *info, int type, struct FTW *place)
{
    (void)info, (void)type, (void)place;
    remove(path);
    return 0;
}

void remove_tree(const char *path)
{
    enum {
        OPEN_DIRECTORIES = 16
    };
    nftw(path, remove_entry, OPEN_DIRECTORIES, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

const char *temporary_directory(void)
{
    const char *directory = getenv("TMPDIR");
    return directory && *directory ? directory : "/tmp";
}

char *working_directory_path(void)
{
    return getcwd(NULL, 0);
}

char *program_path(void)
{
#if defined(__APPLE__)
    char path[PATH_MAX];
    return _NSGetExecutablePath(path, &(uint32_t){sizeof path}) == 0 ? real_path(path) : NULL;
#elif defined(__FreeBSD__)
    char path[PATH_MAX];
    const int query[] = {CTL_KERN, KERN_PROC, KERN_PROC_PATHNAME, -1};
    return sysctl(query, 4, path, &(size_t){sizeof path}, NULL, 0) == 0 ? real_path(path) : NULL;
#else
    return real_path("/proc/self/exe");
#endif
}
