/* Public. What the other headers share. */
#ifndef FDC_API_H
#define FDC_API_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FDC_VERSION "1.0.0"

/* The library exports only what stands between these two. */
#ifdef __GNUC__
#define FDC_EXPORT_ON _Pragma("GCC visibility push(default)")
#define FDC_EXPORT_OFF _Pragma("GCC visibility pop")
#else
#define FDC_EXPORT_ON
#define FDC_EXPORT_OFF
#endif
#ifdef __cplusplus
#define FDC_BEGIN_API                                                                              \
    FDC_EXPORT_ON extern "C"                                                                       \
    {
#define FDC_END_API                                                                                \
    }                                                                                              \
    FDC_EXPORT_OFF
#else
#define FDC_BEGIN_API FDC_EXPORT_ON
#define FDC_END_API FDC_EXPORT_OFF
#endif

/* One line that names the file: the cause after a failure; empty or a warning after success. */
typedef struct {
    char text[1024];
} fdc_message_t;

#endif
