/* A waveform file. An engine gives it VCD text, and the bench adds lanes of words above the
 * signals. Whatever cannot be written ends the program. */
#ifndef WAVEFORM_H
#define WAVEFORM_H

#include "base/fdc_message.h"

typedef struct {
    const char *path; /* NULL for no waveform */
    bool fst;         /* and not VCD */
    double from_ps, to_ps;
} trace_window_t;

typedef enum { LANE_COMMAND, LANE_FIELD, LANE_BYTE, LANE_HOST, LANES } lane_t;

typedef struct waveform waveform_t;

waveform_t *waveform_open(trace_window_t window);
void waveform_write(waveform_t *self, const char *text, size_t size);
void waveform_printf(waveform_t *self, const char *format, ...) FDC_PRINTF(2, 3);
/* The lane shows these words from then on. Each lane's notes must come in order of time. */
void waveform_note(waveform_t *self, lane_t lane, double ps, const char *format, ...)
    FDC_PRINTF(4, 5);
/* A note may come long after its time, so text is held back until this promises that none will come
 * for a time before `ps`. */
void waveform_release(waveform_t *self, double ps);
void waveform_close(waveform_t *self);

#endif
