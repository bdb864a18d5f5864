#include "platform/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "platform/clock.h"
#include "platform/signals.h"
#include "platform/threads.h"

static bool redirect(int descriptor, const char *path, int flags)
{
    const int opened = open(path, flags | O_CLOEXEC, 0600);
    return opened >= 0 && dup2(opened, descriptor) >= 0;
}

/* A broken decoder must not fill the disk. A limit that is already lower stays. */
static void limit_files(uint64_t size)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_CORE, &limit) == 0)
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, limit.rlim_max});
    if (size && getrlimit(RLIMIT_FSIZE, &limit) == 0 && (uint64_t)limit.rlim_cur > size)
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){(rlim_t)size, limit.rlim_max});
}

/* In the child. If the program cannot be started, errno goes down the pipe. */
static _Noreturn void become(const struct launch *launch, int failure_pipe)
{
    const int append = O_WRONLY | O_CREAT | O_APPEND;
    setpgid(0, 0);
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_DFL);
    limit_files(launch->max_file_size);
    if (redirect(STDIN_FILENO, "/dev/null", O_RDONLY) &&
        redirect(STDOUT_FILENO, launch->stdout_path, append) &&
        redirect(STDERR_FILENO, launch->stderr_path, append))
        execvp(launch->arguments[0], launch->arguments);
    const int cause = errno;
    _exit(write(failure_pipe, &cause, sizeof cause) < 0);
}

/* Returns 0 or an errno value. *child is above 0 if there is a process to wait for. */
static int start(const struct launch *launch, pid_t *child)
{
    /* Without the lock, another thread's child could inherit the pipe and keep it open. */
    static struct monitor forking = MONITOR_INIT;
    int ends[2], cause = 0;
    *child = 0;
    monitor_enter(&forking);
    signal(SIGCHLD, SIG_DFL); /* If our parent ignored it, no status would be kept for us. */
    if (pipe(ends) != 0) {
        cause = errno;
        monitor_leave(&forking);
        return cause;
    }
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    *child = fork();
    if (*child == 0)
        become(launch, ends[1]);
    if (*child < 0)
        cause = errno;
    close(ends[1]);
    monitor_leave(&forking);
    if (read(ends[0], &cause, sizeof cause) < 0)
        cause = errno;
    close(ends[0]);
    return cause;
}

/*
 * Leaves the child unreaped, so that its group's number cannot pass to a stranger. It polls, since
 * SIGCHLD may go to any thread; the pauses grow with the wait, and so add little to it.
 */
static bool ends_in_time(pid_t child, double timeout)
{
    const double shortest_pause = 0.0001, longest_pause = 0.02;
    for (const double started = clock_seconds(); !was_interrupted();) {
        siginfo_t info = {0};
        if (waitid(P_PID, (id_t)child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid)
            return true;
        const double waited = clock_seconds() - started, pause = shortest_pause + waited / 16;
        if (waited >= timeout)
            break;
        sleep_seconds(pause < longest_pause ? pause : longest_pause);
    }
    return false;
}

bool run_process(const struct launch *launch, struct ending *ending, struct problem *problem)
{
    pid_t child;
    const int cause = start(launch, &child);
    if (child > 0) {
        int status = 0;
        ending->timed_out = !ends_in_time(child, launch->timeout);
        kill(-child, SIGKILL);
        kill(child, SIGKILL); /* It may have left its group. */
        waitpid(child, &status, 0);
        ending->signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
        ending->status = WIFEXITED(status) ? WEXITSTATUS(status) : 0;
    }
    if (cause)
        return fail(problem, "cannot run %s: %s", launch->arguments[0], strerror(cause));
    return !was_interrupted() || fail(problem, "interrupted");
}

int crash_signal(const struct ending *ending)
{
    static const int faults[] = {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGTRAP};
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        if (ending->status == 128 + faults[i])
            return faults[i];
    }
    return ending->signal;
}

const char *signal_name(int number)
{
    return strsignal(number);
}
