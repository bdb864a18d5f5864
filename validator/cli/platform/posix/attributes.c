#include "platform/posix/attributes.h"

#if defined(__linux__)
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/xattr.h>

#include "common/heap.h"

#define ACCESS_LIST "system.posix_acl_access"

enum {
    LARGEST_VALUE = 64 * 1024 /* Linux allows no more, for a list of names too. */
};

/* These vouch for the old bytes, or give them privileges. */
static bool belongs_to_content(const char *name)
{
    return strcmp(name, "security.ima") == 0 || strcmp(name, "security.evm") == 0 ||
           strcmp(name, "security.capability") == 0;
}

void copy_attributes(const char *model, int descriptor)
{
    fremovexattr(descriptor, ACCESS_LIST); /* A new file inherits one from its directory. */
    char *names = heap_array(2, LARGEST_VALUE), *value = names + LARGEST_VALUE;
    const ssize_t names_size = listxattr(model, names, LARGEST_VALUE);
    for (const char *name = names; name - names < names_size; name += strlen(name) + 1) {
        const ssize_t size = getxattr(model, name, value, LARGEST_VALUE);
        if (size >= 0 && !belongs_to_content(name))
            fsetxattr(descriptor, name, value, (size_t)size, 0);
    }
    free(names);
}
#elif defined(__APPLE__)
#include <copyfile.h>
#include <fcntl.h>
#include <stddef.h>
#include <unistd.h>

void copy_attributes(const char *model, int descriptor)
{
    const int source = open(model, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (source < 0)
        return;
    fcopyfile(source, descriptor, NULL, COPYFILE_ACL | COPYFILE_XATTR);
    close(source);
}
#else
void copy_attributes(const char *model, int descriptor)
{
    (void)model;
    (void)descriptor;
}
#endif
