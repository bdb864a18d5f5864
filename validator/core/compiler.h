/* Everything that the library asks of the compiler beyond C11. gcc and clang have all of it. */
#ifndef CORE_COMPILER_H
#define CORE_COMPILER_H

#include <stdbool.h>
#include <stdint.h>

/* Under mingw-w64, gcc takes "printf" for Microsoft's dialect, and ours is C's. */
#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(format_index, first) __attribute__((format(gnu_printf, format_index, first)))
#else
#define PRINTF_LIKE(format_index, first) __attribute__((format(printf, format_index, first)))
#endif

/* The result says whether the call failed, so a caller may not drop it. */
#define MUST_CHECK __attribute__((warn_unused_result))

/* A sanitizer's checks in every inlined copy of a SIMD kernel would take minutes to compile. */
#if defined(__SANITIZE_ADDRESS__) || defined(FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
#define IS_INSTRUMENTED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(memory_sanitizer) ||                         \
    __has_feature(undefined_behavior_sanitizer) || __has_feature(thread_sanitizer) ||              \
    __has_feature(coverage_sanitizer)
#define IS_INSTRUMENTED
#endif
#endif

/* For code that is only fast once a caller's constants are folded into it. */
#ifdef IS_INSTRUMENTED
#define SPECIALIZED static inline
#else
#define SPECIALIZED static inline __attribute__((always_inline))
#endif
#define NEVER_INLINED __attribute__((noinline))
#define RARELY(condition) __builtin_expect(!!(condition), 0)
#define USUALLY(condition) __builtin_expect(!!(condition), 1)
/* Keeps the compiler from putting off the computation of a variable until its use. */
#define COMPUTE_HERE(variable) __asm__ volatile("" : : "r"(variable))
/* Keeps a table's address out of the x86 registers that need a displacement, which costs a cycle.
 */
#if defined(__x86_64__)
#define KEEP_AS_BASE(pointer) __asm__ volatile("" : : "D"(pointer))
#else
#define KEEP_AS_BASE(pointer) ((void)0)
#endif

#define PRAGMA(words) _Pragma(#words)
/* Goes before a loop. */
#ifdef IS_INSTRUMENTED
#define UNROLLED(times)
#else
#define UNROLLED(times) PRAGMA(GCC unroll times)
#endif

#define ALIGNED(bytes) __attribute__((aligned(bytes)))
/* Makes a typedef a SIMD vector of this size. */
#define VECTOR_OF_BYTES(count) __attribute__((vector_size(count)))
/* Lets one function use instructions that the rest of the program may not. */
#define USING_INSTRUCTIONS(sets) __attribute__((target(sets)))

#define HOST_IS_BIG_ENDIAN (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)

static inline uint32_t swap_bytes32(uint32_t word)
{
    return __builtin_bswap32(word);
}

static inline uint64_t swap_bytes64(uint64_t word)
{
    return __builtin_bswap64(word);
}

/* In these four the word is not 0. */
static inline unsigned leading_zeros32(uint32_t word)
{
    return (unsigned)__builtin_clz(word);
}

static inline unsigned leading_zeros64(uint64_t word)
{
    return (unsigned)__builtin_clzll(word);
}

static inline unsigned trailing_zeros32(uint32_t word)
{
    return (unsigned)__builtin_ctz(word);
}

static inline unsigned trailing_zeros64(uint64_t word)
{
    return (unsigned)__builtin_ctzll(word);
}

#if defined(__x86_64__)
/* XCR0: the registers that the operating system saves. The processor must have OSXSAVE. */
static inline unsigned enabled_register_sets(void)
{
    unsigned low, high;
    __asm__("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}
#elif defined(__aarch64__)
/* The processor must have it. gcc and clang disagree on how to enable the intrinsic. */
static inline uint32_t crc32_instruction(uint32_t crc, uint64_t word)
{
    __asm__(".arch_extension crc\n\tcrc32x %w0, %w0, %x1" : "+r"(crc) : "r"(word));
    return crc;
}
#endif

/* A result that does not fit is UINT64_MAX, which is above every limit. */
static inline uint64_t saturating_add(uint64_t a, uint64_t b)
{
    uint64_t sum;
    return __builtin_add_overflow(a, b, &sum) ? UINT64_MAX : sum;
}

static inline uint64_t saturating_multiply(uint64_t a, uint64_t b)
{
    uint64_t product;
    return __builtin_mul_overflow(a, b, &product) ? UINT64_MAX : product;
}

#endif
