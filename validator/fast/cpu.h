/* Which instructions the fast engine may use. */
#ifndef FAST_CPU_H
#define FAST_CPU_H

#include <pixvet/pixvet.h>

/* Whether the build has the files of x86/ or those of arm/. */
#if defined(__x86_64__)
#define FAST_HAS_X86
#elif defined(__aarch64__) && !defined(__AARCH64EB__)
#define FAST_HAS_NEON
#endif

enum processor_feature {
    FEATURE_SSE41 = 1 << 0,
    FEATURE_AVX2 = 1 << 1, /* with BMI1 and BMI2; every such processor also has LZCNT */
    FEATURE_CARRYLESS = 1 << 2,
    FEATURE_WIDE_CARRYLESS = 1 << 3,
    FEATURE_NEON = 1 << 4,
    FEATURE_CRC = 1 << 5,
};

bool processor_has(enum processor_feature feature);

/* The level to run at when `wanted` is asked for. Never PIXVET_SIMD_AUTO. */
enum pixvet_simd usable_simd(enum pixvet_simd wanted);

#endif
