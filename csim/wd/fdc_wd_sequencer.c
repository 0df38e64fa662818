/* The outline of every command: which job runs when, and what may cut it short. */
#include "wd/fdc_wd_command.h"

/* Bits until the next state. */
enum { TO_START = 2 };         /* D1 */
enum { ADDING_SERIALLY = 69 }; /* D17 */
enum { TO_FORCE_MOTOR = 2 };   /* D25 */

void fdc_wd_enter(fdc_wd_t *wd, fdc_wd_phase_t phase)
{
    wd->phase = (uint8_t)phase;
    wd->state = 0;
    wd->count = 0;
}

static void cut_short(fdc_wd_t *wd, fdc_wd_tick_t *tick, unsigned bits, fdc_wd_phase_t phase)
{
    tick->cut_short = true;
    tick->bits = (uint8_t)bits;
    fdc_wd_enter(wd, phase);
}

static void end_sector(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    if (!(wd->command & FDC_WD_MULTIPLE) ||
        (fdc_wd_has(wd, FDC_WD_EXTENDED) && (wd->results & FDC_WD_S_LOST_DATA))) {
        fdc_wd_enter(wd, FDC_WD_FINISH);
        return;
    }
    wd->sector = fdc_wd_counted(wd, wd->sector, true);
    wd->request.late = false;
    tick->bits = fdc_wd_has(wd, FDC_WD_SERIAL_ADDER) ? ADDING_SERIALLY : 1;
    fdc_wd_enter(wd, FDC_WD_NEXT_SECTOR);
}

static void follow(fdc_wd_t *wd, fdc_wd_tick_t *tick, fdc_wd_outcome_t outcome)
{
    switch (outcome) {
    case FDC_WD_WORKING:
        break;
    case FDC_WD_DONE:
        if (wd->phase == FDC_WD_POSITION)
            fdc_wd_enter(wd, FDC_WD_TEST_SETTLE);
        else
            end_sector(wd, tick);
        break;
    case FDC_WD_ENDS_COMMAND:
        fdc_wd_enter(wd, FDC_WD_FINISH);
        break;
    case FDC_WD_FOUND_TO_READ:
        fdc_wd_enter(wd, FDC_WD_READ_SECTOR);
        break;
    case FDC_WD_FOUND_TO_WRITE:
        fdc_wd_enter(wd, FDC_WD_WRITE_SECTOR);
        break;
    }
}

/* The states that act only when their bits have passed. */
static void step(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    enum { TYPE3_BIT = 0x40 };

    switch (wd->phase) {
    case FDC_WD_IDLE: /* Write Track's gate outlasts its INTRQ by a bit (D22) */
        tick->stop_writing = wd->command & TYPE3_BIT;
        break;
    case FDC_WD_POSITION:
        follow(wd, tick, fdc_wd_positioner(wd, tick));
        break;
    case FDC_WD_WRITE_SECTOR:
        follow(wd, tick, fdc_wd_write_sector(wd, tick));
        break;
    case FDC_WD_NEXT_SECTOR:
        fdc_wd_enter(wd, FDC_WD_SEARCH);
        break;
    case FDC_WD_FINISH:
        tick->finish = !wd->port.force && !fdc_wd_command_on_its_way(wd);
        fdc_wd_enter(wd, FDC_WD_IDLE);
        break;
    case FDC_WD_FORCE:
        fdc_wd_enter(wd, FDC_WD_FORCE_MOTOR);
        break;
    case FDC_WD_FORCE_MOTOR:
        fdc_wd_drive(wd, FDC_WD_MO, true);
        fdc_wd_enter(wd, FDC_WD_FORCE_ARM);
        break;
    case FDC_WD_FORCE_ARM:
        tick->arm = true;
        tick->stop_writing = true;
        fdc_wd_enter(wd, FDC_WD_IDLE);
        break;
    default:
        fdc_wd_start_step(wd, tick);
    }
}

static void act(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    if (tick->step)
        fdc_wd_drive(wd, FDC_WD_STEP, false);
    switch (wd->phase) {
    case FDC_WD_SEARCH:
        follow(wd, tick, fdc_wd_search(wd, tick));
        break;
    case FDC_WD_READ_SECTOR:
        follow(wd, tick, fdc_wd_read_sector(wd, tick));
        break;
    case FDC_WD_READ_TRACK:
        follow(wd, tick, fdc_wd_read_track(wd, tick));
        break;
    case FDC_WD_WRITE_TRACK:
        follow(wd, tick, fdc_wd_write_track(wd, tick));
        break;
    case FDC_WD_FORMAT:
        follow(wd, tick, fdc_wd_formatter(wd, tick));
        break;
    default:
        if (tick->step)
            step(wd, tick);
    }
}

/* The status bits of the pins that end a write, whatever it is doing. */
static uint8_t write_trouble(const fdc_wd_t *wd)
{
    const bool under_way = wd->phase > FDC_WD_TEST_READY && wd->phase < FDC_WD_FINISH;
    const bool writing = wd->phase == FDC_WD_WRITE_SECTOR || wd->phase == FDC_WD_WRITE_TRACK;
    uint8_t trouble = 0;

    if (!fdc_wd_high(wd, FDC_WD_WPRT_N) && fdc_wd_has(wd, FDC_WD_WATCHES_PROTECT) && under_way &&
        fdc_wd_writes(wd))
        trouble |= FDC_WD_S_PROTECTED;
    if (!fdc_wd_high(wd, FDC_WD_WF_N) && fdc_wd_high(wd, FDC_WD_WG) && writing)
        trouble |= FDC_WD_S_WRITE_FAULT;
    return trouble;
}

static void act_and_watch(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const uint8_t trouble = tick->beat ? write_trouble(wd) : 0;

    act(wd, tick);
    if (trouble) {
        wd->results |= trouble;
        tick->stop_writing = true;
        cut_short(wd, tick, 1, FDC_WD_FINISH);
    }
}

static bool puts_force_off(const fdc_wd_t *wd)
{
    if (wd->phase == FDC_WD_POSITION)
        return fdc_wd_positioner_puts_off(wd);
    if (wd->phase == FDC_WD_WRITE_SECTOR)
        return fdc_wd_write_sector_puts_off(wd);
    return wd->phase == FDC_WD_NEXT_SECTOR || wd->phase >= FDC_WD_FORCE;
}

/* Unless strict, a command may take the place of one that has hardly begun or all but ended. */
static bool gives_way_to(const fdc_wd_t *wd, uint8_t command)
{
    const bool starting = wd->phase == FDC_WD_SPIN_UP ||
                          (wd->phase == FDC_WD_POSITION && fdc_wd_positioner_starting(wd));

    if (wd->phase == FDC_WD_IDLE || fdc_wd_is_reset_command(wd, wd->port.written))
        return true;
    return !wd->strict && (wd->phase <= FDC_WD_TEST_READY || wd->phase == FDC_WD_FINISH ||
                           (starting && wd->type1_status && fdc_wd_is_type1(command)));
}

static void begin(fdc_wd_t *wd, fdc_wd_tick_t *tick, uint8_t command, fdc_wd_kind_t kind,
                  bool resets)
{
    if (resets) {
        fdc_wd_extensions_reset(wd);
        tick->stop_writing = true;
    }
    wd->command = command;
    wd->extra.kind = (uint8_t)kind;
    wd->from_reset = wd->port.from_reset;
    wd->stepped = false;
    wd->timer.started = false;
    fdc_wd_status_start(wd, fdc_wd_is_type1(command));
    cut_short(wd, tick, TO_START, FDC_WD_START);
}

static void force(fdc_wd_t *wd, fdc_wd_tick_t *tick, bool was_idle)
{
    wd->port.force = false;
    if (was_idle)
        fdc_wd_status_start(wd, true);
    if (was_idle && !wd->strict) /* on the die it is Busy for a bit */
        cut_short(wd, tick, TO_FORCE_MOTOR, FDC_WD_FORCE_MOTOR);
    else
        cut_short(wd, tick, 1, FDC_WD_FORCE);
}

/* A tick with a command waiting. Its fate follows from the state that the tick found. */
static void act_and_obey(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    fdc_wd_kind_t kind = FDC_WD_PLAIN;
    const uint8_t command = fdc_wd_interpret(wd, wd->port.written, &kind);
    const bool resets = fdc_wd_is_reset_command(wd, wd->port.written);
    const bool was_idle = wd->phase == FDC_WD_IDLE;
    const bool offered = wd->port.offer;
    const bool stays = !tick->beat || wd->port.force || wd->phase >= FDC_WD_FORCE;
    const bool begins = tick->beat && offered && !wd->port.force && gives_way_to(wd, command);
    const bool forces = tick->beat && wd->port.force && !puts_force_off(wd);

    act_and_watch(wd, tick);
    wd->port.offer &= stays;
    if (forces)
        force(wd, tick, was_idle);
    if (begins)
        begin(wd, tick, command, kind, resets);
    else if (offered && wd->strict) /* the die's command register is live (D31) */
        wd->command = command;
    else if (offered && wd->from_reset)
        wd->command = (uint8_t)((wd->command & ~FDC_WD_RATE) | (command & FDC_WD_RATE));
}

void fdc_wd_sequencer_tick(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    if (wd->port.offer || wd->port.force)
        act_and_obey(wd, tick);
    else
        act_and_watch(wd, tick);
}

fdc_wd_needs_t fdc_wd_needs(const fdc_wd_t *wd)
{
    switch (wd->phase) {
    case FDC_WD_SEARCH:
        return fdc_wd_search_needs(wd);
    case FDC_WD_READ_SECTOR:
        return (fdc_wd_needs_t){.reading = true, .hold = true, .listening = true, .gate = true};
    case FDC_WD_NEXT_SECTOR: /* D17 */
        return (fdc_wd_needs_t){.reading = true, .listening = true, .deaf = true};
    case FDC_WD_READ_TRACK:
        return fdc_wd_read_track_needs(wd);
    case FDC_WD_WRITE_SECTOR:
    case FDC_WD_WRITE_TRACK:
    case FDC_WD_FORMAT:
        return (fdc_wd_needs_t){.writing = true};
    default:
        return (fdc_wd_needs_t){0};
    }
}
