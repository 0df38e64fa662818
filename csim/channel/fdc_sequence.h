/* The compensated separator: sequence detection with two survivors; see doc/separator.md.
 *
 * The RTL takes ten beats over a pulse. Here all its work is done at the last of them. */
#ifndef FDC_SEQUENCE_H
#define FDC_SEQUENCE_H

#include "channel/fdc_peak_shift.h"

struct fdc_dpll;

enum {
    FDC_SEQUENCE_DELAY = 8, /* windows, beyond the plain loop's one */
    FDC_SEQUENCE_CELLS = FDC_SEQUENCE_DELAY + 3,
    FDC_SEQUENCE_BEATS = 10,
    FDC_SEQUENCE_MANY = 7 /* windows: an interval too long to count */
};

/* One reading of the pulses so far. */
typedef struct {
    int32_t rate;     /* phase per beat */
    int16_t late;     /* its last pulse, in 1/256 windows, once the phase has been corrected */
    uint16_t cells;   /* what the coming windows will deliver, from bit 0 up */
    uint8_t place;    /* of its last pulse among them */
    uint8_t interval; /* fdc_interval_t, before that pulse */
} fdc_survivor_t;

typedef struct {
    uint16_t reach; /* from the pulse before, in 1/256 windows */
    bool mfm, restarts;
} fdc_sequence_pulse_t;

/* The leader's rate, cells and place are also those of the windows. */
typedef struct {
    fdc_survivor_t leader, rival;
    int16_t handicap; /* the rival's cost less the leader's */
    bool contested;   /* the rival agrees with every cell that has left */
    bool weighs_rival;
    int32_t reach; /* phase since the last pulse */
    fdc_sequence_pulse_t in_hand, next;
    uint8_t beats_left; /* until the pulse in hand is decided; 0 with none */
    bool has_next;
    uint8_t lessons; /* pulses left in which it learns outside a field */
    int16_t pace;    /* the next correction of the windows' phase, in 1/256 windows */
} fdc_sequence_t;

/* That many beats and windows have passed. They go no further than `beats_left`. */
void fdc_sequence_advance(struct fdc_dpll *dpll, uint32_t beats, uint32_t windows, bool mfm,
                          bool hold);
/* A flux pulse came during the beat that has just been advanced over. */
void fdc_sequence_pulse(struct fdc_dpll *dpll, bool mfm, bool hold);

/* Takes over from a plain loop. The first FDC_SEQUENCE_DELAY cells to leave are not the disk's. */
void fdc_sequence_take_over(struct fdc_dpll *dpll);

#endif
