/* Which instructions the fast engine may use. */
#ifndef FAST_CPU_H
#define FAST_CPU_H

#include <pixvet/pixvet.h>

/* The level to run at when `wanted` is asked for. Never PIXVET_SIMD_AUTO. */
enum pixvet_simd usable_simd(enum pixvet_simd wanted);

#endif
