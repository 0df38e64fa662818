/* For the steps of the loop that runs once for each flux pulse. */
#ifndef FDC_INLINE_H
#define FDC_INLINE_H

#ifdef __GNUC__
#define FDC_ALWAYS_INLINE inline __attribute__((always_inline))
#else
#define FDC_ALWAYS_INLINE inline
#endif

#endif
