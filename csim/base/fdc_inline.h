/* For the steps of the loop that runs once for each flux pulse. */
#ifndef FDC_INLINE_H
#define FDC_INLINE_H

#ifdef __GNUC__
#define FDC_ALWAYS_INLINE inline __attribute__((always_inline))
#define FDC_NEVER_INLINE __attribute__((noinline))
#define FDC_RARELY(condition) __builtin_expect(condition, 0)
#define FDC_UNROLL _Pragma("GCC unroll 8")
#else
#define FDC_ALWAYS_INLINE inline
#define FDC_NEVER_INLINE
#define FDC_RARELY(condition) (condition)
#define FDC_UNROLL
#endif

#endif
