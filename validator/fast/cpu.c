#include "fast/cpu.h"

#if defined(FAST_HAS_X86)

#include <cpuid.h>
#include <limits.h>
#include <stdatomic.h>

#include "core/compiler.h"

static bool system_saves_ymm_registers(void)
{
    return (enabled_register_sets() & 6) == 6;
}

/*
 * Each CPUID traps under a hypervisor, so there are as few as can be. Every x86-64 processor has
 * leaf 1, and one with XSAVE has leaf 13, and so leaf 7.
 */
static unsigned ask_processor(void)
{
    unsigned a, b, c, d;
    __cpuid(1, a, b, c, d);
    if (!(c & bit_SSSE3) || !(c & bit_SSE4_1))
        return 0;
    const unsigned features = FEATURE_SSE41 | (c & bit_PCLMUL ? FEATURE_CARRYLESS : 0);
    if (!(c & bit_OSXSAVE) || !(c & bit_AVX) || !system_saves_ymm_registers())
        return features;
    const unsigned needed = bit_AVX2 | bit_BMI | bit_BMI2;
    __cpuid_count(7, 0, a, b, c, d);
    if ((b & needed) != needed)
        return features;
    const bool multiplies_pairs = features & FEATURE_CARRYLESS && c & bit_VPCLMULQDQ;
    return features | FEATURE_AVX2 | (multiplies_pairs ? FEATURE_WIDE_CARRYLESS : 0);
}

/* The processor is asked once. Threads that race store the same answer. */
static unsigned processor_features(void)
{
    static atomic_uint known = UINT_MAX;
    unsigned features = atomic_load_explicit(&known, memory_order_relaxed);
    if (features == UINT_MAX) {
        features = ask_processor();
        atomic_store_explicit(&known, features, memory_order_relaxed);
    }
    return features;
}

#elif defined(FAST_HAS_NEON) && defined(__linux__) && !defined(__ARM_FEATURE_CRC32)

#include <sys/auxv.h>

/* This reads what libc was told at start-up, and makes no system call. */
static unsigned processor_features(void)
{
    return FEATURE_NEON | (getauxval(AT_HWCAP) & HWCAP_CRC32 ? FEATURE_CRC : 0);
}

#else

static unsigned processor_features(void)
{
#if defined(FAST_HAS_NEON) && defined(__ARM_FEATURE_CRC32)
    return FEATURE_NEON | FEATURE_CRC;
#elif defined(FAST_HAS_NEON)
    return FEATURE_NEON;
#else
    return 0;
#endif
}

#endif

bool processor_has(enum processor_feature feature)
{
    return processor_features() & feature;
}

static enum pixvet_simd best_level(void)
{
    const unsigned features = processor_features();
    if (features & FEATURE_AVX2)
        return PIXVET_SIMD_AVX2;
    if (features & FEATURE_SSE41)
        return PIXVET_SIMD_SSE41;
    return features & FEATURE_NEON ? PIXVET_SIMD_NEON : PIXVET_SIMD_NONE;
}

enum pixvet_simd usable_simd(enum pixvet_simd wanted)
{
    const enum pixvet_simd best = best_level();
    if (wanted == PIXVET_SIMD_AUTO || wanted == best)
        return best;
    return wanted == PIXVET_SIMD_SSE41 && best == PIXVET_SIMD_AVX2 ? wanted : PIXVET_SIMD_NONE;
}
