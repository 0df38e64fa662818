/* Tells of a mismatch, and gets its waveform by running the command that repeats it. */
#ifndef MISMATCH_REPORT_H
#define MISMATCH_REPORT_H

#include "host/options.h"

/* What the waveform shows around it: sixteen MFM bytes and one. */
enum { MISMATCH_TICKS_BEFORE = 4096, MISMATCH_TICKS_AFTER = 256 };

void mismatch_report(const options_t *options, const engine_setup_t *setup, const char *subject);

#endif
