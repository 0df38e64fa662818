/* The state of a Western Digital controller, and what its blocks offer each other.
 *
 * The control logic sleeps between the ticks that matter. On a tick when it is awake every block
 * says when it next needs one (fdc_wd_wake_at); a pin change, a host write or a byte from the disk
 * wakes it sooner. */
#ifndef FDC_WD_CORE_H
#define FDC_WD_CORE_H

#include "channel/fdc_encoder.h"
#include "channel/fdc_read_path.h"
#include "fdc/wd.h"

/* What differs between parts. A "ms" is 8000 ticks. */
typedef struct {
    uint8_t step_ms[4];
    uint8_t settle_ms;
    uint8_t motor_off_indexes;
} fdc_wd_features_t;

typedef enum {
    FDC_WD_IDLE,
    FDC_WD_START,
    FDC_WD_SPIN_UP,
    FDC_WD_POSITION,
    FDC_WD_SETTLE,
    FDC_WD_DISPATCH,
    FDC_WD_SEARCH,
    FDC_WD_READ_SECTOR,
    FDC_WD_WRITE_SECTOR,
    FDC_WD_READ_TRACK,
    FDC_WD_WRITE_TRACK,
    FDC_WD_FINISH
} fdc_wd_phase_t;

typedef struct {
    fdc_wd_features_t features;
    fdc_pins_t pins;
    uint64_t now;
    uint64_t wake;       /* the next tick that the control logic must see */
    uint64_t timer_zero; /* the tick at which the timer last read zero */

    uint8_t command, track, sector, data;
    uint8_t results; /* the status bits that commands leave */
    bool type1_status;

    struct {
        uint64_t due; /* FDC_NEVER unless a command is pending */
        uint8_t written;
        bool interrupt_on_index, interrupt_stuck;
    } port;

    struct {
        uint8_t indexes;
        bool index_was_active, cold, spun_up;
    } spindle;

    uint8_t phase;   /* fdc_wd_phase_t */
    uint8_t state;   /* of the phase's job; each starts at 0 */
    uint16_t count;  /* bytes of the current gap or field */
    uint16_t length; /* of the sector found */
    bool id_matches;

    struct {
        fdc_read_path_t reader;
        fdc_encoder_t encoder;
        uint16_t crc;
        bool taken, taken_first; /* the byte that the encoder took last tick awaits the CRC */
    } channel;
} fdc_wd_t;

/* A byte to write, as a job describes it. */
typedef enum {
    FDC_WD_PUT_NOTHING,
    FDC_WD_PUT_LITERAL,
    FDC_WD_PUT_CODE, /* through Write Track's table */
    FDC_WD_PUT_CRC
} fdc_wd_put_t;

/* What happens during one waking tick. */
typedef struct {
    bool index;       /* the leading edge of an index pulse */
    bool take;        /* the encoder needs a byte... */
    fdc_wd_put_t put; /* ...and the job answers here */
    uint8_t put_value;
    bool stop_writing;
    fdc_decoded_t byte; /* from the disk */
} fdc_wd_tick_t;

typedef enum { FDC_WD_WORKING, FDC_WD_DONE, FDC_WD_FAILED } fdc_wd_outcome_t;

/* What a job asks of the channel, in the state that it is in. */
typedef struct {
    bool reading, hunt, index_hunt, marks_only, hold;
    bool writing;
} fdc_wd_needs_t;

static inline bool fdc_wd_high(const fdc_wd_t *wd, fdc_pins_t pin)
{
    return (wd->pins & pin) != 0;
}

static inline void fdc_wd_drive(fdc_wd_t *wd, fdc_pins_t pin, bool level)
{
    wd->pins = level ? wd->pins | pin : wd->pins & ~pin;
}

static inline bool fdc_wd_mfm(const fdc_wd_t *wd)
{
    return !fdc_wd_high(wd, FDC_WD_DDEN_N);
}

static inline void fdc_wd_wake_at(fdc_wd_t *wd, uint64_t tick)
{
    if (tick < wd->wake)
        wd->wake = tick;
}

/* fdc_wd_core.c */
void fdc_wd_init(fdc_wd_t *wd, const fdc_wd_features_t *features);
void fdc_wd_set_inputs(fdc_wd_t *wd, fdc_pins_t which, fdc_pins_t levels);
uint64_t fdc_wd_run(fdc_wd_t *wd, uint64_t ticks, fdc_flux_t *flux);
uint64_t fdc_wd_next_event(const fdc_wd_t *wd);

/* fdc_wd_registers.c */
uint8_t fdc_wd_peek(const fdc_wd_t *wd, unsigned address);
uint8_t fdc_wd_read(fdc_wd_t *wd, unsigned address);
void fdc_wd_write(fdc_wd_t *wd, unsigned address, uint8_t value);
void fdc_wd_deliver(fdc_wd_t *wd, uint8_t byte);
/* The host's byte is due. Without one, sets Lost Data and returns false. */
bool fdc_wd_host_in_time(fdc_wd_t *wd);

/* fdc_wd_status.c */
uint8_t fdc_wd_status(const fdc_wd_t *wd);
void fdc_wd_status_clear(fdc_wd_t *wd, bool type1);

/* fdc_wd_spindle.c */
bool fdc_wd_spindle_index(fdc_wd_t *wd);
void fdc_wd_spindle_tick(fdc_wd_t *wd, fdc_wd_phase_t phase, bool index);
void fdc_wd_spindle_begin(fdc_wd_t *wd, bool wants_spin_up);
void fdc_wd_spindle_force(fdc_wd_t *wd, bool idle);
bool fdc_wd_up_to_speed(const fdc_wd_t *wd);
bool fdc_wd_search_over(const fdc_wd_t *wd);

/* fdc_wd_sequencer.c */
void fdc_wd_sequencer_tick(fdc_wd_t *wd, fdc_wd_tick_t *tick);
void fdc_wd_sequencer_obey(fdc_wd_t *wd, fdc_wd_phase_t phase, bool motor_on, fdc_wd_tick_t *tick);
fdc_wd_needs_t fdc_wd_needs(const fdc_wd_t *wd);

/* The jobs, each in the file of its name */
fdc_wd_outcome_t fdc_wd_positioner(fdc_wd_t *wd);
bool fdc_wd_positioner_arrived(const fdc_wd_t *wd);
fdc_wd_outcome_t fdc_wd_search(fdc_wd_t *wd, const fdc_wd_tick_t *tick);
fdc_wd_needs_t fdc_wd_search_needs(const fdc_wd_t *wd);
fdc_wd_outcome_t fdc_wd_read_sector(fdc_wd_t *wd, const fdc_wd_tick_t *tick);
fdc_wd_outcome_t fdc_wd_write_sector(fdc_wd_t *wd, fdc_wd_tick_t *tick);
fdc_wd_outcome_t fdc_wd_read_track(fdc_wd_t *wd, const fdc_wd_tick_t *tick);
fdc_wd_needs_t fdc_wd_read_track_needs(const fdc_wd_t *wd);
fdc_wd_outcome_t fdc_wd_write_track(fdc_wd_t *wd, fdc_wd_tick_t *tick);
fdc_wd_needs_t fdc_wd_write_track_needs(const fdc_wd_t *wd);

/* fdc_wd_format_codes.c. Returns whether the CRC starts with this byte. */
bool fdc_wd_translate(uint8_t code, bool mfm, fdc_encoder_byte_t *byte);

/* fdc_wd_channel.c */
bool fdc_wd_channel_writing(const fdc_wd_t *wd, fdc_wd_needs_t needs);
void fdc_wd_channel_tick(fdc_wd_t *wd, fdc_wd_needs_t needs, bool precomp,
                         const fdc_wd_tick_t *tick, fdc_flux_t *flux);
uint64_t fdc_wd_channel_coast(fdc_wd_t *wd, uint64_t ticks, fdc_flux_t *flux);

#endif
