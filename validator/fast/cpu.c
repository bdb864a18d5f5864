#include "fast/cpu.h"

#if defined(__x86_64__)

#include <cpuid.h>
#include <stdatomic.h>

static bool system_saves_ymm_registers(void)
{
    unsigned low, high;
    __asm__("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return (low & 6) == 6;
}

static enum pixvet_simd ask_processor(void)
{
    unsigned a, b, c, d;
    if (!__get_cpuid(1, &a, &b, &c, &d) || !(c & bit_SSSE3) || !(c & bit_SSE4_1))
        return PIXVET_SIMD_NONE;
    if (!(c & bit_OSXSAVE) || !(c & bit_AVX) || !system_saves_ymm_registers())
        return PIXVET_SIMD_SSE41;
    const unsigned needed = bit_AVX2 | bit_BMI | bit_BMI2;
    if (!__get_cpuid_count(7, 0, &a, &b, &c, &d) || (b & needed) != needed)
        return PIXVET_SIMD_SSE41;
    return PIXVET_SIMD_AVX2;
}

/* CPUID traps under a hypervisor, so it is asked once. Threads that race store the same answer. */
static enum pixvet_simd best_level(void)
{
    static _Atomic enum pixvet_simd known = PIXVET_SIMD_AUTO;
    enum pixvet_simd level = atomic_load_explicit(&known, memory_order_relaxed);
    if (level == PIXVET_SIMD_AUTO) {
        level = ask_processor();
        atomic_store_explicit(&known, level, memory_order_relaxed);
    }
    return level;
}

#else

static enum pixvet_simd best_level(void)
{
#if defined(__aarch64__) && !defined(__AARCH64EB__)
    return PIXVET_SIMD_NEON;
#else
    return PIXVET_SIMD_NONE;
#endif
}

#endif

enum pixvet_simd usable_simd(enum pixvet_simd wanted)
{
    const enum pixvet_simd best = best_level();
    if (wanted == PIXVET_SIMD_AUTO || wanted == best)
        return best;
    return wanted == PIXVET_SIMD_SSE41 && best == PIXVET_SIMD_AVX2 ? wanted : PIXVET_SIMD_NONE;
}
