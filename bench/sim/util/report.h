/* Exit statuses, and messages on standard error. */
#ifndef REPORT_H
#define REPORT_H

#include "base/fdc_message.h"

#include <stddef.h>
#include <stdio.h>

typedef enum {
    EXIT_WELL = 0,
    EXIT_FAILED = 1,  /* a mismatch, a failed expectation or a bad sector */
    EXIT_UNUSABLE = 2 /* a wrong call or a file that cannot be used */
} exit_status_t;

/* One line. It takes the place of the progress line, if there is one. */
void say(const char *format, ...) FDC_PRINTF(1, 2);
/* As say(), then exits with EXIT_UNUSABLE. */
_Noreturn void die(const char *format, ...) FDC_PRINTF(1, 2);
/* A line that the next one replaces; only on a terminal. */
void show_progress(const char *what, unsigned done, unsigned total);
void clear_progress(void);

/* Zeroed. Both die on failure. */
void *allocate(size_t size);
FILE *create_or_die(const char *path);

#endif
