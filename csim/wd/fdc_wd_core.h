/* The state of a Western Digital controller, and what its blocks offer each other.
 *
 * The chip does one thing in each bit time, but the model sleeps through the beats that can change
 * nothing. Whatever may give the sequencer something to do makes it restless until its next step.
 * A block that needs some other tick says so with fdc_wd_wake_at(). */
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
#include "wd/fdc_wd_features.h"
#include "wd/fdc_wd_states.h"

/* What the MB89311 adds to the command that `command` names. */
typedef enum {
    FDC_WD_PLAIN,
    FDC_WD_SEEK_FIRST,
    FDC_WD_FORMATS,
    FDC_WD_DELAY,
    FDC_WD_ASSIGN_PARAMETER,
    FDC_WD_ASSIGN_MODE
} fdc_wd_kind_t;

/* How the shift register's byte is to be written. */
typedef enum {
    FDC_WD_PUT_CODE, /* through Write Track's table */
    FDC_WD_PUT_LITERAL,
    FDC_WD_PUT_CRC
} fdc_wd_put_t;

typedef struct {
    fdc_wd_features_t features;
    bool strict;
    fdc_pins_t present; /* the pins that the part has */
    fdc_pins_t pins;    /* inside the package, with the others tied off */
    uint64_t now;
    uint64_t wake;    /* the next tick that the control logic must see... */
    bool wants_beats; /* ...unless a beat comes first */
    bool restless;
    bool streaming; /* until its next step it only writes; a hint, which is not saved */

    uint8_t command, track, sector, data;
    uint8_t results; /* the status bits that commands leave */
    bool type1_status;
    bool from_reset; /* the command is the Restore that reset leaves */
    bool clearing;   /* the results and DRQ go just before the next beat */

    uint8_t phase;   /* fdc_wd_phase_t */
    uint8_t state;   /* of the phase's job; each starts at 0 */
    uint16_t count;  /* bytes of the current gap or field, or the timer's periods */
    uint16_t length; /* of the sector found */
    uint8_t sought;  /* the command as the ID's mark passed */
    bool id_matches;
    uint8_t rate; /* as it was at the last step pulse */
    bool stepped;

    struct {
        uint16_t ticks; /* runs freely, but stands at 0 while the DPLL gives the beats */
        uint8_t bits_left;
        bool beat; /* at the coming tick */
    } clock;

    struct {
        uint16_t ticks_left;
        bool started;
    } timer;

    struct {
        uint8_t written_to, seen; /* a bit for each address */
        uint8_t latch;
        uint8_t written; /* the command */
        bool offer, force, from_reset;
    } port;

    struct {
        uint8_t conditions; /* of Force Interrupt */
        bool armed, was_ready;
    } interrupt;

    struct {
        uint8_t bits_left; /* for the host to answer DRQ; 0 once that is settled */
        bool late;
    } request;

    struct {
        uint8_t indexes;
        bool index_was_active, caught, seen, expired, load_head;
    } spindle;

    struct { /* the MB89311's */
        bool extended;
        uint8_t shift, step_ms, settle_ms;
        uint8_t kind;    /* fdc_wd_kind_t, of the command under way */
        uint8_t sectors; /* Format's */
        fdc_field_writer_t writer;
    } extra;

    struct {
        fdc_rclk_windows_t windows;
        bool ready;                                                         /* WD1773 */
        bool clock_waiting, last_was_data, owed, three_phase, was_stepping; /* FD1771 */
        uint8_t divider, cycles, phase;
        bool odd_tick, external_vco, testing, rclk, pulse_waiting; /* WD279x */
        uint8_t test_ticks, one_shot;
        fdc_pins_t test_pins;
        fdc_phase_detector_t detector;
    } package;

    struct {
        uint8_t code;
        uint8_t put; /* fdc_wd_put_t */
        bool full;
        bool starting; /* the encoder runs, but its gate is still closed */
    } shift_register;

    struct {
        fdc_read_path_t reader;
        fdc_encoder_t encoder;
        uint16_t crc;
        bool was_hunting;
        bool taken, taken_first; /* the byte that the encoder took last tick awaits the CRC */
    } channel;
} fdc_wd_t;

/* What happens during one waking tick. */
typedef struct {
    bool beat;
    bool step;          /* a beat at which the state's bits have passed */
    bool index_edge;    /* at its very tick */
    bool index;         /* at the second beat after that */
    fdc_decoded_t byte; /* from the disk */

    /* The sequencer and its job answer here. */
    uint8_t bits;   /* from this beat to the next step; 0 is 1 */
    bool cut_short; /* that holds even if this beat is no step */
    bool load;      /* the shift register, with these two */
    uint8_t code;
    fdc_wd_put_t put;
    bool stop_writing;
    bool finish, arm;
} fdc_wd_tick_t;

typedef enum {
    FDC_WD_WORKING,
    FDC_WD_DONE,
    FDC_WD_ENDS_COMMAND,
    FDC_WD_FOUND_TO_READ,
    FDC_WD_FOUND_TO_WRITE
} fdc_wd_outcome_t;

/* What a job asks of the channel, in the state that it is in. */
typedef struct {
    bool reading, hunt, index_hunt, marks_only, hold, deaf;
    bool listening, gate; /* for VFOE and RG */
    bool writing;
} fdc_wd_needs_t;

enum { FDC_WD_BYTE_BITS = 8 };

static inline unsigned fdc_wd_feature(const fdc_wd_t *wd, fdc_wd_feature_t feature)
{
    return fdc_wd_feature_of(&wd->features, feature);
}

static inline bool fdc_wd_has(const fdc_wd_t *wd, fdc_wd_feature_t feature)
{
    return fdc_wd_feature(wd, feature) != 0;
}

static inline bool fdc_wd_high(const fdc_wd_t *wd, fdc_pins_t pin)
{
    return (wd->pins & pin) != 0;
}

static inline void fdc_wd_drive(fdc_wd_t *wd, fdc_pins_t pin, bool level)
{
    wd->pins = fdc_pins_with(wd->pins, pin, level);
}

/* On the WD1773, which alone has READY and DDEN but no TEST. */
static inline bool fdc_wd_shares_ready_pin(const fdc_wd_t *wd)
{
    const fdc_pins_t pins = wd->present & (FDC_WD_READY | FDC_WD_DDEN_N | FDC_WD_TEST_N);
    return pins == (FDC_WD_READY | FDC_WD_DDEN_N);
}

/* Under the write gate a shared pin enables precompensation, and READY keeps its last value. */
static inline bool fdc_wd_ready(const fdc_wd_t *wd)
{
    const bool held = fdc_wd_shares_ready_pin(wd) && fdc_wd_high(wd, FDC_WD_WG);
    return held ? wd->package.ready : fdc_wd_high(wd, FDC_WD_READY);
}

static inline bool fdc_wd_mfm(const fdc_wd_t *wd)
{
    return !fdc_wd_high(wd, FDC_WD_DDEN_N);
}

/* TEST low cuts steps short and leaves out settling, unless it serves to adjust a VCO. */
static inline bool fdc_wd_hurried(const fdc_wd_t *wd)
{
    return !fdc_wd_high(wd, FDC_WD_TEST_N) && !(wd->present & FDC_WD_VCO);
}

static inline void fdc_wd_wake_at(fdc_wd_t *wd, uint64_t tick)
{
    if (tick < wd->wake)
        wd->wake = tick;
}

/* For what happens between ticks. */
static inline void fdc_wd_rouse(fdc_wd_t *wd)
{
    wd->restless = true;
    wd->streaming = false;
    fdc_wd_wake_at(wd, wd->now);
}

/* A job goes on to `state`, which acts that many bits from now. */
static inline void fdc_wd_after(fdc_wd_t *wd, fdc_wd_tick_t *tick, unsigned bits, unsigned state)
{
    tick->bits = (uint8_t)bits;
    wd->state = (uint8_t)state;
}

/* Likewise a job ends. */
static inline fdc_wd_outcome_t fdc_wd_end_after(fdc_wd_tick_t *tick, unsigned bits,
                                                fdc_wd_outcome_t outcome)
{
    tick->bits = (uint8_t)bits;
    return outcome;
}

/* fdc_wd_core.c */
void fdc_wd_init(fdc_wd_t *wd, const fdc_wd_features_t *features, fdc_pins_t present);
void fdc_wd_set_inputs(fdc_wd_t *wd, fdc_pins_t which, fdc_pins_t levels);
uint64_t fdc_wd_run(fdc_wd_t *wd, uint64_t ticks, fdc_flux_t *flux);
uint64_t fdc_wd_stride(fdc_wd_t *wd, uint64_t ticks, fdc_flux_t *flux);
uint64_t fdc_wd_run_writing(fdc_wd_t *wd, uint64_t ticks, fdc_written_t *written);
uint64_t fdc_wd_next_event(const fdc_wd_t *wd);
/* Runs a part that takes RCLK, out of reset, for 1 to `ticks` ticks with RCLK and RAW READ as they
 * stand. RCLK next moves after `window` ticks, and a chip that `reads` goes no further. */
uint64_t fdc_wd_listen(fdc_wd_t *wd, uint64_t ticks, uint64_t window, bool *reads);
/* The last of those ticks saw `levels`. `pulsed`: a pulse began, and the chip was reading. */
void fdc_wd_heard(fdc_wd_t *wd, fdc_pins_t levels, bool pulsed);

/* fdc_wd_registers.c */
uint8_t fdc_wd_peek(const fdc_wd_t *wd, unsigned address);
uint8_t fdc_wd_read(fdc_wd_t *wd, unsigned address);
void fdc_wd_write(fdc_wd_t *wd, unsigned address, uint8_t value);
/* Passes the input latch on to the registers that are due to get it. */
void fdc_wd_registers_beat(fdc_wd_t *wd);
/* `value` plus or minus 1, as the chip's adder has it. */
uint8_t fdc_wd_counted(const fdc_wd_t *wd, uint8_t value, bool up);

/* fdc_wd_request.c */
void fdc_wd_request_tick(fdc_wd_t *wd, bool beat);
void fdc_wd_deliver(fdc_wd_t *wd, uint8_t byte);
/* The host's byte is due. Without one, sets Lost Data and returns false. */
bool fdc_wd_host_in_time(fdc_wd_t *wd);
/* Loads the shift register, for the next eight bits. */
void fdc_wd_load(fdc_wd_t *wd, fdc_wd_tick_t *tick, fdc_wd_put_t put, uint8_t code);
/* The same with the host's byte, or with 00 if that is late. */
void fdc_wd_load_from_host(fdc_wd_t *wd, fdc_wd_tick_t *tick, fdc_wd_put_t put, bool wants_more);

/* fdc_wd_interrupt.c */
void fdc_wd_interrupt_beat(fdc_wd_t *wd, const fdc_wd_tick_t *tick, bool ready);
void fdc_wd_clear_intrq(fdc_wd_t *wd);

/* fdc_wd_status.c */
uint8_t fdc_wd_status(const fdc_wd_t *wd);
void fdc_wd_status_start(fdc_wd_t *wd, bool type1);
void fdc_wd_status_clear(fdc_wd_t *wd);

/* fdc_wd_spindle.c */
/* Fills in the index, before the sequencer acts... */
void fdc_wd_spindle_watch(fdc_wd_t *wd, fdc_wd_tick_t *tick);
/* ...and counts it afterwards. `phase` is as the tick found it. */
void fdc_wd_spindle_count(fdc_wd_t *wd, fdc_wd_phase_t phase, const fdc_wd_tick_t *tick);
bool fdc_wd_spindle_wants_beats(const fdc_wd_t *wd);
bool fdc_wd_up_to_speed(const fdc_wd_t *wd);
bool fdc_wd_search_over(const fdc_wd_t *wd);

/* fdc_wd_timer.c */
void fdc_wd_timer_reset(fdc_wd_t *wd);
/* Whether a period ends at this tick, and the command counts it. */
bool fdc_wd_timer_tick(fdc_wd_t *wd);
void fdc_wd_timer_coast(fdc_wd_t *wd, uint64_t ticks);
void fdc_wd_timer_plan(fdc_wd_t *wd);

/* fdc_wd_sequencer.c */
void fdc_wd_sequencer_tick(fdc_wd_t *wd, fdc_wd_tick_t *tick);
void fdc_wd_enter(fdc_wd_t *wd, fdc_wd_phase_t phase);
fdc_wd_needs_t fdc_wd_needs(const fdc_wd_t *wd);

/* fdc_wd_start.c: the steps from a command's start to its job */
void fdc_wd_start_step(fdc_wd_t *wd, fdc_wd_tick_t *tick);
bool fdc_wd_writes(const fdc_wd_t *wd);

/* The jobs, each in the file of its name */
fdc_wd_outcome_t fdc_wd_positioner(fdc_wd_t *wd, fdc_wd_tick_t *tick);
bool fdc_wd_positioner_starting(const fdc_wd_t *wd);
bool fdc_wd_positioner_puts_off(const fdc_wd_t *wd);
fdc_wd_outcome_t fdc_wd_search(fdc_wd_t *wd, fdc_wd_tick_t *tick);
fdc_wd_needs_t fdc_wd_search_needs(const fdc_wd_t *wd);
fdc_wd_outcome_t fdc_wd_read_sector(fdc_wd_t *wd, fdc_wd_tick_t *tick);
fdc_wd_outcome_t fdc_wd_write_sector(fdc_wd_t *wd, fdc_wd_tick_t *tick);
bool fdc_wd_write_sector_puts_off(const fdc_wd_t *wd);
fdc_wd_outcome_t fdc_wd_read_track(fdc_wd_t *wd, const fdc_wd_tick_t *tick);
fdc_wd_needs_t fdc_wd_read_track_needs(const fdc_wd_t *wd);
fdc_wd_outcome_t fdc_wd_write_track(fdc_wd_t *wd, fdc_wd_tick_t *tick);
/* As Write Track and Format end at the index. */
fdc_wd_outcome_t fdc_wd_end_of_track(fdc_wd_tick_t *tick);
fdc_wd_outcome_t fdc_wd_formatter(fdc_wd_t *wd, fdc_wd_tick_t *tick);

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
/* The ticks before the bare FD1771's own separator next looks for a pulse; 0 on other parts. */
unsigned fdc_wd_ticks_before_sample(const fdc_wd_t *wd);
/* Takes that separator through them. The tick that samples must follow at once. */
void fdc_wd_await_sample(fdc_wd_t *wd, unsigned ticks, fdc_flux_t *flux);
unsigned fdc_wd_precomp_ticks(const fdc_wd_t *wd);

static inline bool fdc_wd_separator_is_outside(const fdc_wd_t *wd)
{
    return wd->features.bare || wd->package.external_vco;
}

/* fdc_wd_channel.c. Its tick comes after the sequencer has acted, but works from what it found. */
typedef struct {
    fdc_wd_needs_t needs;
    bool mfm;
    unsigned shift; /* of precompensation */
} fdc_wd_channel_in_t;

void fdc_wd_channel_tick(fdc_wd_t *wd, const fdc_wd_channel_in_t *in, const fdc_wd_tick_t *tick,
                         fdc_flux_t *flux);
uint64_t fdc_wd_channel_coast(fdc_wd_t *wd, fdc_wd_needs_t needs, uint64_t ticks, fdc_flux_t *flux);
/* A tick on which it only reads, with a separator outside. */
void fdc_wd_channel_listen(fdc_wd_t *wd, fdc_wd_needs_t needs);
/* Runs the encoder under an open gate for at most `ticks`, and no further than the end of a byte.
 * Returns the ticks that passed, which are none if the next needs fdc_wd_channel_tick(). */
uint32_t fdc_wd_channel_stream(fdc_wd_t *wd, uint32_t ticks, fdc_written_t *written);

static inline bool fdc_wd_encoding(const fdc_wd_t *wd)
{
    return wd->shift_register.starting || wd->channel.encoder.gate;
}

/* fdc_wd_keep.c */
void fdc_keep_wd(fdc_archive_t *archive, fdc_wd_t *self);
void fdc_keep_wd_hardware(fdc_archive_t *archive, fdc_wd_t *self);
void fdc_keep_wd_extensions(fdc_archive_t *archive, fdc_wd_t *self);
/* fdc_wd_keep_version1.c */
void fdc_load_wd_version1(fdc_archive_t *archive, fdc_wd_t *self);

#endif
