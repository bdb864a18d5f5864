/* Preloaded into pixvet fix, it makes the mishap that $MISHAP names happen while a file is written.
 */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool is_due(const char *mishap)
{
    const char *wanted = getenv("MISHAP");
    return wanted && strcmp(wanted, mishap) == 0;
}

size_t fwrite(const void *bytes, size_t size, size_t count, FILE *stream)
{
    size_t (*real)(const void *, size_t, size_t, FILE *);
    *(void **)&real = dlsym(dlopen("libc.so.6", RTLD_NOW), "fwrite");
    if (fileno(stream) <= STDERR_FILENO || !(is_due("killed") || is_due("interrupted")))
        return real(bytes, size, count, stream);
    real(bytes, size, count / 2, stream);
    fflush(stream);
    raise(is_due("killed") ? SIGKILL : SIGINT);
    return 0;
}

int fsync(int descriptor)
{
    (void)descriptor;
    if (is_due("killed-at-sync"))
        raise(SIGKILL);
    const char *edited = is_due("edited") ? getenv("EDITED") : NULL;
    if (edited) {
        /* The size stays, and the pause outlasts a tick of the file system's clock. */
        sleep(1);
        const int other = open(edited, O_WRONLY);
        if (other < 0 || write(other, "X", 1) != 1)
            abort();
        close(other);
    }
    errno = ENOSPC;
    return is_due("disk-full") ? -1 : 0;
}
