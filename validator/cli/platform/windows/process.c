#include "platform/process.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "common/heap.h"
#include "platform/clock.h"
#include "platform/signals.h"
#include "platform/threads.h"
#include "platform/windows/wide.h"

/*
 * A program splits its own command line. Within quotes, the usual rules take backslashes as they
 * are, unless a quote follows them: then they count in pairs.
 */
static char *put_quoted(char *out, const char *argument)
{
    const bool needs_quotes = !*argument || strpbrk(argument, " \t\n\v\"");
    if (needs_quotes)
        *out++ = '"';
    for (size_t backslashes = 0;; argument++) {
        const size_t extra = *argument == '"'             ? backslashes + 1
                             : !*argument && needs_quotes ? backslashes
                                                          : 0;
        out = (char *)memset(out, '\\', extra) + extra;
        if (!*argument)
            break;
        backslashes = *argument == '\\' ? backslashes + 1 : 0;
        *out++ = *argument;
    }
    if (needs_quotes)
        *out++ = '"';
    return out;
}

static wchar_t *command_line_of(char *const *arguments)
{
    size_t size = 1;
    for (size_t i = 0; arguments[i]; i++)
        size += 2 * strlen(arguments[i]) + sizeof " \"\"";
    char *line = heap_array(size, 1), *end = put_quoted(line, arguments[0]);
    for (char *slash = line; (slash = strchr(slash, '/'));)
        *slash = '\\';
    for (size_t i = 1; arguments[i]; i++) {
        *end++ = ' ';
        end = put_quoted(end, arguments[i]);
    }
    wchar_t *wide = to_wide(line);
    free(line);
    return wide;
}

/* Returns 0 or an errno value. The process starts suspended. */
static int start(const struct launch *launch, PROCESS_INFORMATION *child)
{
    /* Without the lock, another thread's child could inherit these files and keep them open. */
    static struct monitor starting = MONITOR_INIT;
    const DWORD append = FILE_APPEND_DATA | FILE_READ_ATTRIBUTES | SYNCHRONIZE;
    wchar_t *line = command_line_of(launch->arguments);
    monitor_enter(&starting);
    HANDLE streams[] = {open_handle("NUL", GENERIC_READ, OPEN_EXISTING, 0),
                        open_handle(launch->stdout_path, append, OPEN_ALWAYS, 0),
                        open_handle(launch->stderr_path, append, OPEN_ALWAYS, 0)};
    const size_t count = sizeof streams / sizeof *streams;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = streams[i] != INVALID_HANDLE_VALUE &&
             with_errno(SetHandleInformation(streams[i], HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT));
    STARTUPINFOW setup = {.cb = sizeof setup,
                          .dwFlags = STARTF_USESTDHANDLES,
                          .hStdInput = streams[0],
                          .hStdOutput = streams[1],
                          .hStdError = streams[2]};
    ok = ok && with_errno(CreateProcessW(NULL, line, NULL, NULL, TRUE,
                                         CREATE_SUSPENDED | CREATE_NEW_PROCESS_GROUP, NULL, NULL,
                                         &setup, child));
    const int cause = ok ? 0 : errno;
    for (size_t i = 0; i < count; i++)
        CloseHandle(streams[i]);
    monitor_leave(&starting);
    free(line);
    return cause;
}

/* Closing the job ends every process in it, also if pixvet itself is killed. May be NULL. */
static HANDLE confine(HANDLE process)
{
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                       JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE |
                                                       JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION};
    HANDLE job = CreateJobObjectW(NULL, NULL);
    if (job) {
        SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
        AssignProcessToJobObject(job, process);
    }
    return job;
}

static bool ends_in_time(HANDLE process, double timeout)
{
    enum {
        PAUSE_MS = 20
    };
    for (const double end = clock_seconds() + timeout;
         clock_seconds() < end && !was_interrupted();) {
        if (WaitForSingleObject(process, PAUSE_MS) != WAIT_TIMEOUT)
            return true;
    }
    return false;
}

/* An exception that nothing handles becomes the exit code. 0 for any other code. */
static int signal_for(DWORD code)
{
    if (code == EXCEPTION_ACCESS_VIOLATION || code == EXCEPTION_STACK_OVERFLOW)
        return SIGSEGV;
    if (code == EXCEPTION_ILLEGAL_INSTRUCTION || code == EXCEPTION_PRIV_INSTRUCTION)
        return SIGILL;
    if (code >= EXCEPTION_FLT_DENORMAL_OPERAND && code <= EXCEPTION_INT_OVERFLOW)
        return SIGFPE;
    /* A program's own "return -1" is none of these. */
    return code >> 28 == 0xC || code >> 28 == 0xE || code == EXCEPTION_BREAKPOINT ? SIGABRT : 0;
}

bool run_process(const struct launch *launch, struct ending *ending, struct problem *problem)
{
    PROCESS_INFORMATION child;
    const int cause = start(launch, &child);
    if (cause)
        return fail(problem, "cannot run %s: %s", launch->arguments[0], strerror(cause));
    HANDLE job = confine(child.hProcess);
    ResumeThread(child.hThread);
    ending->timed_out = !ends_in_time(child.hProcess, launch->timeout);
    if (ending->timed_out)
        TerminateProcess(child.hProcess, 1);
    if (job)
        CloseHandle(job);
    WaitForSingleObject(child.hProcess, INFINITE);
    DWORD code = 1;
    GetExitCodeProcess(child.hProcess, &code);
    CloseHandle(child.hThread);
    CloseHandle(child.hProcess);
    ending->signal = signal_for(code);
    ending->status = ending->signal ? 0 : (int)code;
    return !was_interrupted() || fail(problem, "interrupted");
}

int crash_signal(const struct ending *ending)
{
    return ending->signal;
}

const char *signal_name(int number)
{
    return number == SIGSEGV  ? "Segmentation fault"
           : number == SIGILL ? "Illegal instruction"
           : number == SIGFPE ? "Arithmetic exception"
                              : "Aborted";
}
