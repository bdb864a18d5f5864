/* A decoder that misbehaves as its first argument says, for the tests on Windows. */
#include <stdio.h>
#include <string.h>
#include <windows.h>

int main(int argc, char **argv)
{
    if (argc < 2)
        return 2;
    if (strcmp(argv[1], "crash") == 0)
        RaiseException(EXCEPTION_ACCESS_VIOLATION, EXCEPTION_NONCONTINUABLE, 0, NULL);
    if (strcmp(argv[1], "hang") == 0)
        Sleep(INFINITE);
    for (int i = 2; i < argc - 1; i++)
        printf("<%s>", argv[i]);
    return 1;
}
