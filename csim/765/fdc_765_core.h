/* The state of a 765-family controller, and what its blocks offer each other.
 *
 * The control logic sleeps between the ticks that matter. After a waking tick each block says how
 * many may pass before its next; a pin change, a host access or a byte from the disk comes sooner.
 * The bytes of a transfer wake only the transfer, the port and the channel.
 */
#ifndef FDC_765_CORE_H
#define FDC_765_CORE_H

#include "765/fdc_765_features.h"
#include "base/fdc_archive.h"
#include "base/fdc_pins.h"
#include "channel/fdc_encoder.h"
#include "channel/fdc_field_writer.h"
#include "channel/fdc_read_path.h"
#include "fdc/765.h"

enum { FDC_765_UNITS = 4 };

#define FDC_765_SELECTS (FDC_765_DS0 | FDC_765_DS1)
/* Those that LA inverts and that standby makes inactive. */
#define FDC_765_DRIVE_OUTPUTS                                                                      \
    (FDC_765_STP | FDC_765_DR | FDC_765_WE | FDC_765_WDT1 | FDC_765_HS | FDC_765_HL |              \
     FDC_765_SELECTS | FDC_765_MEN0 | FDC_765_MEN1 | FDC_765_MDSL0 | FDC_765_MDSL1 |               \
     FDC_765_LWDEN)

typedef enum {
    FDC_765_RATE_500,
    FDC_765_RATE_300,
    FDC_765_RATE_250,
    FDC_765_RATE_1000
} fdc_765_rate_t;
enum {
    FDC_765_CR0_DRIVE_B = 0x01,
    FDC_765_CR0_RUN = 0x04,
    FDC_765_CR0_ENID = 0x08,
    FDC_765_CR0_MOTOR0 = 0x10,
    FDC_765_CR0_MOTOR1 = 0x20
};
/* Each is written only together with the bit above it. */
enum {
    FDC_765_CR1_TC = 0x01,
    FDC_765_CR1_STANDBY = 0x04,
    FDC_765_CR1_C4 = 0x10,
    FDC_765_CR1_C6 = 0x40
};

typedef enum {
    FDC_765_JUST_RESET,
    FDC_765_COMMAND,
    FDC_765_PARAMETERS,
    FDC_765_CLAIM, /* waits for a step to end */
    FDC_765_SELECT,
    FDC_765_EXECUTE,
    FDC_765_POST, /* Sense Interrupt's ST0 is on offer */
    FDC_765_RESULT,
    FDC_765_FINISH, /* these two lie between a transfer and its result (N7) */
    FDC_765_REPORT
} fdc_765_phase_t;

/* Of the execution phase. */
typedef enum {
    FDC_765_CHECK,
    FDC_765_WAIT_INDEX,
    FDC_765_HUNT,
    FDC_765_ID,
    FDC_765_JUDGE_ID,
    FDC_765_GAP,
    FDC_765_READ,
    FDC_765_JUDGE_DATA,
    FDC_765_WRITE,
    FDC_765_CLOSE_GATE,
    FDC_765_NEXT,
    FDC_765_DONE,
    FDC_765_LOAD_HEAD,
    FDC_765_SECTOR_GAP
} fdc_765_step_t;

typedef enum {
    FDC_765_HEAD_IDLE,
    FDC_765_FAULT_RESET,
    FDC_765_HEAD_LOADS,
    FDC_765_HEAD_IN_USE
} fdc_765_head_state_t;

/* A transfer's operands, in the order of its command. */
enum {
    FDC_765_C,
    FDC_765_H,
    FDC_765_R,
    FDC_765_N,
    FDC_765_EOT,
    FDC_765_GPL,
    FDC_765_DTL,
    FDC_765_OPERANDS,
    FDC_765_STP_OPERAND = FDC_765_DTL /* of a scan */
};

typedef struct {
    uint8_t present, target;
    uint8_t steps_left; /* of a Recalibrate */
    uint8_t rounds;     /* until the next step */
    uint8_t post;       /* the ST0 that awaits Sense Interrupt, or 0 */
    bool seeking, homing, was_ready;
} fdc_765_unit_t;

/* All that a reset of the core clears. */
typedef struct {
    struct {
        uint8_t data, delay;
        bool request, to_host, by_dma;
        bool missed;      /* and DRQ stays up for it */
        uint64_t late_at; /* by the datasheet */
    } port;

    uint8_t phase; /* fdc_765_phase_t */
    uint8_t command, place;
    uint16_t waited;     /* ticks of the phase's wait */
    uint64_t busy_until; /* CB outlasts a seek's last byte */
    bool is_transfer;
    uint8_t unit;
    bool head, mfm, long_gap, early_gate;

    struct {
        fdc_765_unit_t units[FDC_765_UNITS];
        uint16_t time; /* in the slot */
        uint8_t unit;
        bool polled_all, announced, will_step, step, inward;
        bool holds_lines; /* RW/SEEK has risen in this visit */
    } seeker;

    struct {
        uint8_t state; /* fdc_765_head_state_t */
        bool loaded;
        uint64_t due;
    } head_timers;

    uint8_t step; /* fdc_765_step_t */
    uint8_t st0, st1, st2;
    uint8_t size;   /* a field has 128 << this many bytes */
    uint16_t count; /* bytes of the ID, gap or field being read */
    bool tc, tc_rose, index, asked;
    bool skipped;       /* the last sector */
    bool lower, higher; /* a scan has met such a byte on the disk */
    uint64_t gap_ends;

    struct {
        uint8_t indexes;
        uint8_t id[4];
        uint8_t cylinder_faults; /* ST2 bits, should the search fail */
        bool seen_id;
    } search;

    fdc_field_writer_t writer;
    fdc_read_path_t reader;
    fdc_encoder_t encoder;
    uint16_t crc;

    uint16_t idle_ticks;
    bool standby;
} fdc_765_logic_t;

typedef struct {
    uint8_t family; /* fdc_765_family_t */
    bool strict;
    fdc_pins_t present, inputs, outputs;
    uint64_t now;
    uint64_t wake; /* the next tick that all of the control logic must see */
    uint8_t cr0, cr1, xrate;
    uint8_t step_rate, unload_time, load_time;
    bool non_dma;
    uint8_t operands[FDC_765_OPERANDS];
    fdc_765_logic_t is;
} fdc_765_t;

/* What happens during one waking tick. */
typedef struct {
    bool index;         /* the leading edge of an index pulse */
    fdc_decoded_t byte; /* from the disk */
    bool take;          /* the encoder needs a byte */
    /* From the phases to the seeker */
    bool sense, sensed_seek_end, seek, recalibrate;
    uint8_t unit, target;
} fdc_765_tick_t;

/* In MFM. */
static inline unsigned fdc_765_kbps(fdc_765_rate_t rate)
{
    static const unsigned KBPS[] = {500, 300, 250, 1000};
    return KBPS[rate];
}

static inline unsigned fdc_765_feature(const fdc_765_t *fdc, fdc_765_feature_t feature)
{
    return FDC_765_FEATURE_TABLE[feature][fdc->family];
}

static inline bool fdc_765_has(const fdc_765_t *fdc, fdc_765_feature_t feature)
{
    return fdc_765_feature(fdc, feature) != 0;
}

/* Of an active-low input. One that the part lacks is inactive. */
static inline bool fdc_765_active(const fdc_765_t *fdc, fdc_pins_t pin)
{
    return (fdc->present & ~fdc->inputs & pin) != 0;
}

static inline bool fdc_765_high(const fdc_765_t *fdc, fdc_pins_t pin)
{
    return (fdc->inputs & pin) != 0;
}

static inline unsigned fdc_765_code(const fdc_765_t *fdc)
{
    return fdc->is.command & 0x1FU;
}

static inline bool fdc_765_has_drive(const fdc_765_t *fdc)
{
    return fdc->is.phase == FDC_765_SELECT || fdc->is.phase == FDC_765_EXECUTE ||
           fdc->is.phase == FDC_765_FINISH;
}

static inline bool fdc_765_executing(const fdc_765_t *fdc)
{
    return fdc->is.is_transfer && (fdc->is.phase == FDC_765_CLAIM || fdc_765_has_drive(fdc));
}

static inline bool fdc_765_writes(const fdc_765_t *fdc)
{
    const unsigned code = fdc_765_code(fdc);
    return code == FDC_765_WRITE_DATA || code == FDC_765_WRITE_DELETED || code == FDC_765_FORMAT;
}

static inline bool fdc_765_scans(const fdc_765_t *fdc)
{
    const unsigned code = fdc_765_code(fdc);
    return code == FDC_765_SCAN_EQUAL || code == FDC_765_SCAN_LOW_OR_EQUAL ||
           code == FDC_765_SCAN_HIGH_OR_EQUAL;
}

static inline bool fdc_765_head_in_use(const fdc_765_t *fdc)
{
    return fdc->is.head_timers.state == FDC_765_HEAD_IN_USE ||
           !fdc_765_has(fdc, FDC_765_HEAD_TIMERS);
}

/* For a deadline; FDC_NEVER once it has gone by. */
static inline uint64_t fdc_765_ticks_until(const fdc_765_t *fdc, uint64_t tick)
{
    return tick >= fdc->now ? tick - fdc->now : FDC_NEVER;
}

/* The host wants no more bytes, or has lost one. */
static inline bool fdc_765_enough(const fdc_765_t *fdc)
{
    return fdc->is.tc || (fdc->is.st1 & FDC_765_ST1_OVERRUN);
}

static inline bool fdc_765_in_reset(const fdc_765_t *fdc)
{
    return fdc_765_high(fdc, FDC_765_RESET) || !(fdc->cr0 & FDC_765_CR0_RUN);
}

static inline bool fdc_765_has_ended(const fdc_765_unit_t *unit)
{
    return unit->post & FDC_765_ST0_SEEK_END;
}

/* Whether a seek has ended that the host has yet to sense. */
static inline bool fdc_765_units_ended(const fdc_765_t *fdc)
{
    const fdc_765_unit_t *units = fdc->is.seeker.units;
    return (units[0].post | units[1].post | units[2].post | units[3].post) & FDC_765_ST0_SEEK_END;
}

/* A bit for each unit whose seek is under way or unreported. */
static inline unsigned fdc_765_units_busy(const fdc_765_t *fdc)
{
    const fdc_765_unit_t *units = fdc->is.seeker.units;
    unsigned bits = 0;

    if (!(units[0].seeking | units[1].seeking | units[2].seeking | units[3].seeking) &&
        !fdc_765_units_ended(fdc))
        return 0;
    for (unsigned i = 0; i < FDC_765_UNITS; i++)
        bits |= (unsigned)(units[i].seeking || fdc_765_has_ended(&units[i])) << i;
    return bits;
}

static inline bool fdc_765_wants_processor(const fdc_765_t *fdc)
{
    return fdc->is.port.request && !fdc->is.port.by_dma;
}

static inline bool fdc_765_interrupts(const fdc_765_t *fdc)
{
    const fdc_765_logic_t *is = &fdc->is;
    const bool first_result = is->phase == FDC_765_RESULT && is->is_transfer && is->place == 0;

    return (fdc_765_wants_processor(fdc) && (is->phase == FDC_765_EXECUTE || first_result)) ||
           is->seeker.announced || (is->phase != FDC_765_POST && fdc_765_units_ended(fdc));
}

static inline bool fdc_765_requests_dma(const fdc_765_t *fdc)
{
    return (fdc->is.port.request && fdc->is.port.by_dma && !fdc->is.port.delay) ||
           fdc->is.port.missed;
}

static FDC_ALWAYS_INLINE fdc_pins_t fdc_765_request_lines(const fdc_765_t *fdc)
{
    if (!(fdc->cr0 & FDC_765_CR0_ENID))
        return 0;
    return fdc_pin_if(fdc_765_interrupts(fdc), FDC_765_INTRQ) |
           fdc_pin_if(fdc_765_requests_dma(fdc), FDC_765_DRQ);
}

/* In place of fdc_765_update_outputs(), when no other pin can have changed. */
static FDC_ALWAYS_INLINE void fdc_765_update_requests(fdc_765_t *fdc)
{
    fdc->outputs &= ~(FDC_765_INTRQ | FDC_765_DRQ);
    fdc->outputs |= fdc_765_request_lines(fdc) & fdc->present;
}

static inline void fdc_765_data_read(fdc_765_t *fdc, bool dack)
{
    if (fdc->is.port.to_host && (dack || !fdc->is.port.by_dma))
        fdc->is.port.request = false;
}

/* fdc_765_core.c */
void fdc_765_reset(fdc_765_t *fdc);
uint64_t fdc_765_run(fdc_765_t *fdc, uint64_t ticks, fdc_flux_t *flux);
uint64_t fdc_765_stride(fdc_765_t *fdc, uint64_t ticks, fdc_flux_t *flux);
uint64_t fdc_765_run_writing(fdc_765_t *fdc, uint64_t ticks, fdc_written_t *written);
uint64_t fdc_765_next_event(const fdc_765_t *fdc);

/* fdc_765_package.c */
void fdc_765_init(fdc_765_t *fdc, fdc_765_family_t family, fdc_pins_t present);
void fdc_765_set_inputs(fdc_765_t *fdc, fdc_pins_t which, fdc_pins_t levels);
unsigned fdc_765_bus_outputs(const fdc_765_t *fdc, fdc_strobe_t strobe, unsigned address);
uint8_t fdc_765_peek(const fdc_765_t *fdc, unsigned address);
uint8_t fdc_765_read(fdc_765_t *fdc, unsigned address);
void fdc_765_write(fdc_765_t *fdc, unsigned address, uint8_t value);
/* FDC_765_DATA and its like. */
unsigned fdc_765_register_at(const fdc_765_t *fdc, unsigned address);
bool fdc_765_tc_input(const fdc_765_t *fdc);
unsigned fdc_765_precomp_ticks(const fdc_765_t *fdc);
void fdc_765_update_outputs(fdc_765_t *fdc);

/* fdc_765_port.c */
void fdc_765_ask(fdc_765_t *fdc);
void fdc_765_offer(fdc_765_t *fdc, uint8_t byte);
uint8_t fdc_765_status(const fdc_765_t *fdc);
void fdc_765_acknowledge(fdc_765_t *fdc);
void fdc_765_data_write(fdc_765_t *fdc, bool dack, uint8_t value);

/* fdc_765_phases.c */
void fdc_765_phases_tick(fdc_765_t *fdc, fdc_765_tick_t *tick);
uint64_t fdc_765_phases_quiet(const fdc_765_t *fdc);
void fdc_765_phases_skip(fdc_765_t *fdc, uint64_t ticks);
bool fdc_765_pauses_seeks(const fdc_765_t *fdc);
/* The status still shows the request that the host has served (N7). */
bool fdc_765_is_stale(const fdc_765_t *fdc);
bool fdc_765_busy(const fdc_765_t *fdc);
/* The bytes that follow a command's first. */
unsigned fdc_765_parameters(uint8_t command);
/* RW/SEEK, for Sense Drive Status */
bool fdc_765_senses_seek_lines(const fdc_765_t *fdc);
/* Whether `place` lies within the command or the result, and `waited` within the wait; for a loaded
 * state. */
bool fdc_765_place_is_sound(const fdc_765_t *fdc);

/* fdc_765_seeker.c */
typedef struct {
    bool paused;    /* start no visit */
    bool displaced; /* and give up a poll: the drive lines are not the seeker's */
    bool hushed;    /* drop the interrupt of a ready change */
    uint8_t step_rate;
} fdc_765_seeker_in_t;

/* Returns whether it looked at a drive or ended the first round. */
bool fdc_765_seeker_tick(fdc_765_t *fdc, const fdc_765_tick_t *tick, fdc_765_seeker_in_t in);
uint64_t fdc_765_seeker_quiet(const fdc_765_t *fdc, fdc_765_seeker_in_t in);
void fdc_765_seeker_skip(fdc_765_t *fdc, fdc_765_seeker_in_t in, uint64_t ticks);
bool fdc_765_stepping(const fdc_765_t *fdc);
bool fdc_765_steps_seek_lines(const fdc_765_t *fdc); /* RW/SEEK */
/* Of the lowest unit that has one, or 0. */
uint8_t fdc_765_first_post(const fdc_765_t *fdc);

/* fdc_765_head.c */
void fdc_765_head_tick(fdc_765_t *fdc, bool wanted, bool executing);
fdc_pins_t fdc_765_head_pins(const fdc_765_t *fdc);

/* fdc_765_scan.c */
void fdc_765_scan_compare(fdc_765_t *fdc, uint8_t from_disk, uint8_t from_host);
/* Sets SH or SN, and returns whether the sector satisfies the scan. */
bool fdc_765_scan_judge(fdc_765_t *fdc);

/* fdc_765_fields.c. Just after a data mark. */
void fdc_765_begin_read(fdc_765_t *fdc);
/* A short cut through FDC_765_READ, while no input changes: offers a byte that the host wants and
 * has room for. If that is not all there is to do, it does nothing and returns false. */
bool fdc_765_passes_byte(fdc_765_t *fdc, uint8_t byte);

/* Each returns the next step, and is in the file of its name. */
fdc_765_step_t fdc_765_transfer(fdc_765_t *fdc, const fdc_765_tick_t *tick);
fdc_765_step_t fdc_765_search(fdc_765_t *fdc, const fdc_765_tick_t *tick);
fdc_765_step_t fdc_765_fields(fdc_765_t *fdc, const fdc_765_tick_t *tick);

/* fdc_765_keep.c */
void fdc_keep_765(fdc_archive_t *archive, fdc_765_t *self);

#endif
