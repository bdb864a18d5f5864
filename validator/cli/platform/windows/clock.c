#include "platform/clock.h"

#include <windows.h>

double clock_seconds(void)
{
    LARGE_INTEGER ticks, frequency;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&frequency);
    return (double)ticks.QuadPart / (double)frequency.QuadPart;
}

void sleep_seconds(double seconds)
{
    Sleep((DWORD)(seconds * 1000));
}
