/* Tells each command and its result in words, from what the host and the chip give each other. */
#ifndef FDC_TRACE_H
#define FDC_TRACE_H

#include "fdc/system.h"

enum { FDC_TRACE_BYTES = 9 };

typedef struct {
    fdc_tracer_t *tracer; /* or NULL */
    void *context;
    const fdc_part_t *part;
    bool running; /* the command has been told, and its result has not */
    bool was_busy;
    uint8_t command[FDC_TRACE_BYTES], results[FDC_TRACE_BYTES];
    unsigned command_count, result_count;
} fdc_trace_t;

/* Call these two just before the access, with the level on the bus. */
void fdc_trace_write(fdc_trace_t *self, const fdc_chip_t *chip, unsigned address, uint8_t value);
void fdc_trace_read(fdc_trace_t *self, const fdc_chip_t *chip, unsigned address);
/* After any ticks. */
void fdc_trace_follow(fdc_trace_t *self, const fdc_chip_t *chip);

/* What the two cores' files share. */
typedef struct {
    char text[256];
} fdc_line_t;

void fdc_line_add(fdc_line_t *line, const char *text);
/* As ", cylinder 3". */
void fdc_line_add_number(fdc_line_t *line, const char *name, unsigned number);
/* As " (40 80 00)". */
void fdc_line_add_bytes(fdc_line_t *line, const uint8_t *bytes, unsigned count);
/* Names those that are set. `names` starts with bit 0, and may hold NULL. */
void fdc_line_add_bits(fdc_line_t *line, unsigned bits, const char *const names[8]);

void fdc_trace_wd_write(fdc_trace_t *self, const fdc_chip_t *chip, unsigned address, uint8_t value);
void fdc_trace_wd_follow(fdc_trace_t *self, const fdc_chip_t *chip);
void fdc_trace_765_write(fdc_trace_t *self, const fdc_chip_t *chip, unsigned address,
                         uint8_t value);
void fdc_trace_765_read(fdc_trace_t *self, const fdc_chip_t *chip, unsigned address);

#endif
