#include "platform/startup.h"

#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/heap.h"
#include "platform/windows/wide.h"

static UINT earlier_code_page;

/* The console outlives the command, and the next one expects it as it was. */
static void restore_console(void)
{
    fflush(NULL);
    SetConsoleOutputCP(earlier_code_page);
}

void prepare_process(int *argc, char ***argv)
{
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    earlier_code_page = GetConsoleOutputCP();
    if (SetConsoleOutputCP(CP_UTF8))
        atexit(restore_console);
    /* No dialog box may hold up a run. A decoder that we start inherits this. */
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);

    /* main's own arguments are in the local code page, which cannot spell every name. */
    int count;
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &count);
    if (!wide)
        return;
    *argc = count;
    *argv = heap_array((size_t)count + 1, sizeof **argv);
    for (int i = 0; i < count; i++)
        (*argv)[i] = to_utf8(wide[i]);
    LocalFree(wide);
}
