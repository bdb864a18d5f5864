#include "suite/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/select.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "suite/files.h"

/* They are blocked but while waiting, so that none is lost between a test and the wait. */
static const int held_signals[] = {SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM};
enum {
    HELD_COUNT = sizeof held_signals / sizeof *held_signals
};
static struct sigaction earlier_actions[HELD_COUNT];
static sigset_t earlier_mask;
static volatile sig_atomic_t interrupt;

static void note_signal(int number)
{
    if (number != SIGCHLD)
        interrupt = number;
}

void hold_interrupts(void)
{
    struct sigaction action = {.sa_handler = note_signal};
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < HELD_COUNT; i++)
        sigaddset(&action.sa_mask, held_signals[i]);
    sigprocmask(SIG_BLOCK, &action.sa_mask, &earlier_mask);
    for (size_t i = 0; i < HELD_COUNT; i++) {
        sigaction(held_signals[i], NULL, &earlier_actions[i]);
        /* What nohup has ignored stays ignored. */
        if (earlier_actions[i].sa_handler != SIG_IGN || held_signals[i] == SIGCHLD)
            sigaction(held_signals[i], &action, NULL);
    }
}

void release_interrupts(void)
{
    for (size_t i = 0; i < HELD_COUNT; i++)
        sigaction(held_signals[i], &earlier_actions[i], NULL);
    sigprocmask(SIG_SETMASK, &earlier_mask, NULL);
    if (interrupt)
        raise(interrupt);
}

static bool redirect(int descriptor, const char *path, int flags)
{
    const int opened = open(path, flags | O_CLOEXEC, 0600);
    return opened >= 0 && dup2(opened, descriptor) >= 0;
}

/* A broken decoder must not fill the disk. A limit that is already lower stays. */
static void limit_files(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_CORE, &limit) == 0)
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, limit.rlim_max});
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur > SUITE_MAX_FILE_SIZE)
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){SUITE_MAX_FILE_SIZE, limit.rlim_max});
}

/* In the child. If the program cannot be started, errno goes down the pipe. */
static _Noreturn void become(const struct launch *launch, int failure_pipe)
{
    const int append = O_WRONLY | O_CREAT | O_APPEND;
    setpgid(0, 0);
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_DFL);
    sigprocmask(SIG_SETMASK, &earlier_mask, NULL);
    limit_files();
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
    int ends[2], cause = 0;
    *child = 0;
    if (pipe(ends) != 0)
        return errno;
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    *child = fork();
    if (*child == 0)
        become(launch, ends[1]);
    if (*child < 0)
        cause = errno;
    close(ends[1]);
    if (read(ends[0], &cause, sizeof cause) < 0)
        cause = errno;
    close(ends[0]);
    return cause;
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* Leaves the child unreaped, so that its group's number cannot pass to a stranger. */
static bool ends_in_time(pid_t child, double timeout)
{
    sigset_t mask = earlier_mask;
    sigdelset(&mask, SIGCHLD);
    for (const double deadline = now() + timeout; !interrupt;) {
        siginfo_t info = {0};
        if (waitid(P_PID, (id_t)child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid)
            return true;
        const double left = deadline - now();
        if (left <= 0)
            break;
        const time_t seconds = (time_t)left;
        const struct timespec wait = {seconds, (long)((left - (double)seconds) * 1e9)};
        pselect(0, NULL, NULL, NULL, &wait, &mask);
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
    return !interrupt || fail(problem, "interrupted");
}
