/* The other tests try each level that is said to be usable, so none may be hidden from them. */
#include "fast/cpu.h"
#include "tests/support/testing.h"

/* By the compiler's own test of the processor. */
static enum pixvet_simd expected_best(void)
{
#if defined(FAST_HAS_X86)
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))
        return PIXVET_SIMD_AVX2;
    return __builtin_cpu_supports("sse4.1") ? PIXVET_SIMD_SSE41 : PIXVET_SIMD_NONE;
#elif defined(FAST_HAS_NEON)
    return PIXVET_SIMD_NEON;
#else
    return PIXVET_SIMD_NONE;
#endif
}

int main(void)
{
    const enum pixvet_simd best = expected_best();
    EXPECT(usable_simd(PIXVET_SIMD_AUTO) == best, "the best level is %d", (int)best);
    for (enum pixvet_simd level = PIXVET_SIMD_NONE; level <= PIXVET_SIMD_NEON; level++) {
        const bool runs = level == best || (level == PIXVET_SIMD_SSE41 && best == PIXVET_SIMD_AVX2);
        EXPECT(usable_simd(level) == (runs ? level : PIXVET_SIMD_NONE), "level %d", (int)level);
    }
    return 0;
}
