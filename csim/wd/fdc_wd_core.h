/* The state of a Western Digital controller, and what its blocks offer each other.
 *
 * The control logic sleeps between the ticks that matter. On a tick when it is awake every block
 * says when it next needs one (fdc_wd_wake_at); a pin change, a host write or a byte from the disk
 * wakes it sooner. */
#ifndef FDC_WD_CORE_H
#define FDC_WD_CORE_H

#include "base/fdc_archive.h"
#include "base/fdc_pins.h"
#include "channel/fdc_encoder.h"
#include "channel/fdc_field_writer.h"
#include "channel/fdc_phase_detector.h"
#include "channel/fdc_rclk_windows.h"
#include "channel/fdc_read_path.h"
#include "fdc/wd.h"

typedef enum {
    FDC_FD1771,
    FDC_FD179X,
    FDC_WD177X, /* with the motor pin */
    FDC_WD1773,
    FDC_WD279X,
    FDC_MB887X,
    FDC_MB89311
} fdc_wd_family_t;

typedef enum { FDC_SIDE_IGNORED, FDC_SIDE_BY_FLAGS, FDC_SIDE_BY_SSO } fdc_wd_side_t;

/* What differs between parts. A "ms" is 8000 ticks. */
typedef struct {
    uint8_t family; /* fdc_wd_family_t */
    uint8_t side;   /* fdc_wd_side_t */
    bool inverted_bus;
    bool bare; /* no DPLL */
    uint8_t step_ms[4];
    uint8_t settle_ms;
    uint8_t idle_indexes; /* until MO or HLD falls; 0 for never */
} fdc_wd_features_t;

typedef enum {
    FDC_WD_IDLE,
    FDC_WD_START,
    FDC_WD_PREPARE, /* waits for the motor, or tests READY */
    FDC_WD_POSITION,
    FDC_WD_SETTLE,
    FDC_WD_DISPATCH,
    FDC_WD_SEARCH,
    FDC_WD_READ_SECTOR,
    FDC_WD_WRITE_SECTOR,
    FDC_WD_READ_TRACK,
    FDC_WD_WRITE_TRACK,
    FDC_WD_FORMAT,
    FDC_WD_FINISH
} fdc_wd_phase_t;

typedef struct {
    fdc_wd_features_t features;
    fdc_pins_t present; /* the pins that the part has */
    fdc_pins_t pins;    /* inside the package, with the others tied off */
    uint64_t now;
    uint64_t wake;       /* the next tick that the control logic must see */
    uint64_t timer_zero; /* the tick at which the timer last read zero */

    uint8_t command, track, sector, data;
    uint8_t results; /* the status bits that commands leave */
    bool type1_status;
    bool from_reset; /* the command is the Restore that reset leaves */

    struct {
        uint64_t due; /* FDC_NEVER unless a command is pending */
        uint8_t written;
        uint8_t conditions; /* of Force Interrupt */
        bool from_reset, was_ready;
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

    struct { /* the MB89311's */
        bool extended;
        uint8_t shift, step_ms, settle_ms;
        uint8_t kind;    /* fdc_wd_kind_t, of the command under way */
        uint8_t sectors; /* Format's */
        fdc_field_writer_t writer;
    } extra;

    struct {
        fdc_rclk_windows_t windows;
        bool clock_waiting, last_was_data, owed, three_phase, was_stepping; /* FD1771 */
        uint8_t divider, cycles, phase;
        bool odd_tick, external_vco, testing, rclk, pulse_waiting; /* WD279x */
        uint8_t test_ticks, one_shot;
        fdc_pins_t test_pins;
        fdc_phase_detector_t detector;
    } package;

    struct {
        fdc_read_path_t reader;
        fdc_encoder_t encoder;
        uint16_t crc;
        bool was_hunting;
        bool taken, taken_first; /* the byte that the encoder took last tick awaits the CRC */
    } channel;
} fdc_wd_t;

/* What the MB89311 adds to the command that `command` names. */
typedef enum {
    FDC_WD_PLAIN,
    FDC_WD_SEEK_FIRST,
    FDC_WD_FORMATS,
    FDC_WD_DELAY,
    FDC_WD_ASSIGN_PARAMETER,
    FDC_WD_ASSIGN_MODE
} fdc_wd_kind_t;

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
    bool listening, gate; /* for VFOE and RG */
    bool writing;
} fdc_wd_needs_t;

static inline bool fdc_wd_is(const fdc_wd_t *wd, fdc_wd_family_t family)
{
    return wd->features.family == family;
}

/* The 28-pin parts, which share their timing. */
static inline bool fdc_wd_is_177x(const fdc_wd_t *wd)
{
    return fdc_wd_is(wd, FDC_WD177X) || fdc_wd_is(wd, FDC_WD1773);
}

static inline bool fdc_wd_high(const fdc_wd_t *wd, fdc_pins_t pin)
{
    return (wd->pins & pin) != 0;
}

static inline void fdc_wd_drive(fdc_wd_t *wd, fdc_pins_t pin, bool level)
{
    wd->pins = fdc_pins_with(wd->pins, pin, level);
}

/* Under the write gate the WD1773's pin enables precompensation, and READY keeps its last value. */
static inline bool fdc_wd_ready(const fdc_wd_t *wd)
{
    const bool held = fdc_wd_is(wd, FDC_WD1773) && fdc_wd_high(wd, FDC_WD_WG);
    return held ? wd->port.was_ready : fdc_wd_high(wd, FDC_WD_READY);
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
void fdc_wd_init(fdc_wd_t *wd, const fdc_wd_features_t *features, fdc_pins_t present);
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
void fdc_wd_spindle_begin(fdc_wd_t *wd, bool motor_on);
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

fdc_wd_outcome_t fdc_wd_formatter(fdc_wd_t *wd, fdc_wd_tick_t *tick);
fdc_wd_needs_t fdc_wd_formatter_needs(const fdc_wd_t *wd);

/* fdc_wd_extensions.c */
void fdc_wd_extensions_reset(fdc_wd_t *wd);
bool fdc_wd_is_reset_command(const fdc_wd_t *wd, uint8_t written);
/* Returns the usual command that `written` comes down to. */
uint8_t fdc_wd_interpret(const fdc_wd_t *wd, uint8_t written, fdc_wd_kind_t *kind);
void fdc_wd_assign(fdc_wd_t *wd);

/* fdc_wd_package.c */
fdc_pins_t fdc_wd_pins(const fdc_wd_t *wd);
void fdc_wd_package_in_reset(fdc_wd_t *wd);
/* Returns whether the core has a tick too. */
bool fdc_wd_package_tick(fdc_wd_t *wd, fdc_flux_t *flux);
bool fdc_wd_package_needs_every_tick(const fdc_wd_t *wd);
bool fdc_wd_dpll_rests(const fdc_wd_t *wd);
fdc_window_t fdc_wd_outside_window(fdc_wd_t *wd, bool reading);
unsigned fdc_wd_precomp_ticks(const fdc_wd_t *wd);

/* fdc_wd_channel.c */
bool fdc_wd_channel_writing(const fdc_wd_t *wd, fdc_wd_needs_t needs);
void fdc_wd_channel_tick(fdc_wd_t *wd, fdc_wd_needs_t needs, unsigned shift,
                         const fdc_wd_tick_t *tick, fdc_flux_t *flux);
uint64_t fdc_wd_channel_coast(fdc_wd_t *wd, uint64_t ticks, fdc_flux_t *flux);

/* fdc_wd_keep.c */
void fdc_keep_wd(fdc_archive_t *archive, fdc_wd_t *self);

#endif
