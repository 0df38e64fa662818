/* Turns bytes into FM or MFM write pulses, with precompensation, and times the write gate.
 * A byte is taken two cells before it is written, since precompensation looks one bit ahead. */
#ifndef FDC_ENCODER_H
#define FDC_ENCODER_H

#include <stdbool.h>
#include <stdint.h>

enum { FDC_ENCODER_LEAD_CELLS = 2, FDC_ENCODER_MOST_PULSES = 16 /* in a byte */ };

typedef struct {
    uint8_t data;
    uint8_t clocks; /* a 0 leaves that bit's clock out */
    bool write;     /* false: let the byte's time pass with the gate closed */
} fdc_encoder_byte_t;

typedef enum {
    /* It opens one cell before the first clock, and closes one cell after the last data cell. */
    FDC_LOOSE_GATE,
    /* The FD1771's: 19 ticks before the first pulse, and 1 after the last. */
    FDC_TIGHT_GATE,
    /* The die's (D18, D19): open for whole bytes, from 16 ticks (FM: 24) before the first clock. */
    FDC_BYTE_GATE
} fdc_gate_style_t;

/* Times are in ticks. */
typedef struct {
    bool mfm;
    uint8_t nominal; /* when in its cell a pulse starts; above `shift` */
    uint8_t shift;   /* of MFM precompensation */
    uint8_t width;
    bool common_end; /* precompensation moves only the leading edge */
    uint8_t gate;    /* fdc_gate_style_t */
    bool flags;      /* keep `early` and `late` */
} fdc_encoder_style_t;

/* All zero is the stopped state. */
typedef struct {
    uint32_t data;   /* the byte last taken, below those before it */
    uint32_t clocks; /* likewise */
    uint8_t writes;  /* likewise, one bit for each byte */
    uint8_t cell;    /* since that byte was taken */
    uint8_t tick;    /* within the cell */
    uint8_t pulse_left;
    bool gate, early, late;
} fdc_encoder_t;

/* Room for write pulses. Each is the first tick that finds the line active. */
typedef struct {
    uint64_t *next;
    uint64_t *end;
} fdc_written_t;

/* Whether the cell `index` places from the right of a run of bytes holds a pulse. Bit 0 of `data`
 * and `clocks` belongs to cells 0 (data) and 1 (clock). */
static inline bool fdc_cell_has_pulse(uint32_t data, uint32_t clocks, unsigned index, bool mfm)
{
    const unsigned bit = index / 2;
    if (index % 2 == 0)
        return data >> bit & 1;
    return (clocks >> bit & 1) & !(mfm & ((data >> bit & 3) != 0));
}

static inline bool fdc_written_has_room(const fdc_written_t *written)
{
    return written->end - written->next >= FDC_ENCODER_MOST_PULSES;
}

/* The next tick needs fdc_encoder_take() before it. */
static inline bool fdc_encoder_hungry(const fdc_encoder_t *self)
{
    return self->cell == 0 && self->tick == 0;
}

void fdc_encoder_take(fdc_encoder_t *self, fdc_encoder_byte_t byte);
void fdc_encoder_tick(fdc_encoder_t *self, const fdc_encoder_style_t *style);
/* How many ticks will change no output, and so may be skipped. */
uint32_t fdc_encoder_quiet(const fdc_encoder_t *self, const fdc_encoder_style_t *style);
/* How many ticks come before the one that needs the next byte or moves the gate. A hungry encoder
 * must have been fed. It is 0 for the rest of an FM cell that is too long for a change to MFM. */
uint32_t fdc_encoder_reach(const fdc_encoder_t *self, const fdc_encoder_style_t *style);
/* As that many fdc_encoder_tick(), the first at `now`. They must be within reach, and `written`
 * must have room for FDC_ENCODER_MOST_PULSES. */
void fdc_encoder_run(fdc_encoder_t *self, const fdc_encoder_style_t *style, uint64_t now,
                     uint32_t ticks, fdc_written_t *written);

static inline void fdc_encoder_skip(fdc_encoder_t *self, uint32_t ticks)
{
    self->tick = (uint8_t)(self->tick + ticks);
    if (self->pulse_left)
        self->pulse_left = (uint8_t)(self->pulse_left - ticks);
}

#endif
