/* Loads a WD core from a saved state of version 1, which had no bit clock and other states. A
 * command goes on from the nearest of today's, and loses no byte and no step. */
#include "wd/fdc_wd_bit_clock.h"
#include "wd/fdc_wd_command.h"

/* Version 1's phases, and the states of their jobs */
enum {
    V1_IDLE,
    V1_START,
    V1_PREPARE,
    V1_POSITION,
    V1_SETTLE,
    V1_DISPATCH,
    V1_SEARCH,
    V1_READ_SECTOR,
    V1_WRITE_SECTOR,
    V1_READ_TRACK,
    V1_WRITE_TRACK,
    V1_FORMAT,
    V1_FINISH
};
enum { V1_BEGIN, V1_COMPARE, V1_CHECK_TRACK0, V1_LEAD, V1_PULSE, V1_STEP_TIME };
enum { V1_LINGER = 4, V1_FOUND };
enum { V1_GAP, V1_ZEROS, V1_SYNC, V1_MARK, V1_DATA, V1_CRC_HIGH, V1_CRC_LOW, V1_ONES, V1_TAIL };
enum { V1_FIRST_BYTE = 1, V1_WAIT_INDEX, V1_TOO_LATE, V1_WRITE };
enum { V1_ILLEGAL_FORMAT = 2 };

/* What today's core does not keep. */
typedef struct {
    uint64_t timer_zero, command_due;
    uint8_t phase, state;
    bool cold, spun_up;
} version1_t;

static void take_fields(fdc_archive_t *archive, fdc_wd_t *self, version1_t *old)
{
    KEEP(self->features.idle_indexes);
    KEEP(self->pins);
    KEEP_TICK(self->now);
    KEEP(self->wake);
    KEEP_TICK(old->timer_zero);
    KEEP(self->spindle.indexes);
    KEEP(self->spindle.index_was_active);
    KEEP(old->cold);
    KEEP(old->spun_up);
    KEEP(self->command);
    KEEP(self->track);
    KEEP(self->sector);
    KEEP(self->data);
    KEEP(self->results);
    KEEP(self->type1_status);
    KEEP(self->from_reset);
    KEEP(old->command_due);
    KEEP(self->port.written);
    KEEP(self->interrupt.conditions);
    KEEP(self->port.from_reset);
    KEEP(self->interrupt.was_ready);
    KEEP_UP_TO(old->phase, V1_FINISH);
    KEEP(old->state);
    KEEP(self->count);
    KEEP(self->length);
    KEEP(self->id_matches);
    fdc_keep_wd_extensions(archive, self);
    fdc_keep_wd_hardware(archive, self);
}

static void resume(fdc_wd_t *wd, fdc_wd_phase_t phase, unsigned state)
{
    wd->phase = (uint8_t)phase;
    wd->state = (uint8_t)state;
}

/* It updated the track register as the pulse began, and not before the test of TR00. */
static void resume_position(fdc_wd_t *wd, unsigned state)
{
    const bool seeks = wd->command < FDC_WD_OP_STEP || wd->extra.kind == FDC_WD_SEEK_FIRST;
    const bool updates = seeks || (wd->command & FDC_WD_UPDATE);

    wd->count = 0;
    wd->rate = wd->command & FDC_WD_RATE;
    wd->stepped = state >= V1_PULSE;
    if (state == V1_BEGIN)
        resume(wd, FDC_WD_POSITION, POSITION_BEGIN);
    else if (state == V1_CHECK_TRACK0 || state == V1_LEAD)
        resume(wd, FDC_WD_POSITION, updates ? POSITION_UPDATE : POSITION_TEST_TRACK0);
    else if (state == V1_PULSE || state == V1_STEP_TIME)
        resume(wd, FDC_WD_POSITION, POSITION_DELAY);
    else if (seeks)
        resume(wd, FDC_WD_POSITION, POSITION_COMPARE);
    else
        fdc_wd_enter(wd, FDC_WD_TEST_SETTLE);
    wd->clock.bits_left = 2; /* so that a pulse is not cut */
}

static void resume_search(fdc_wd_t *wd, unsigned state)
{
    const fdc_wd_op_t op = fdc_wd_op(wd->command);

    if (state < V1_LINGER) {
        resume(wd, FDC_WD_SEARCH, state);
    } else if (state == V1_FOUND && op == FDC_WD_OP_READ_SECTOR) {
        fdc_wd_enter(wd, FDC_WD_READ_SECTOR);
    } else if (state == V1_FOUND && op == FDC_WD_OP_WRITE_SECTOR) {
        fdc_wd_enter(wd, FDC_WD_WRITE_SECTOR);
        wd->clock.bits_left = 2 * FDC_WD_BYTE_BITS;
    } else {
        wd->results |= state > V1_FOUND ? FDC_WD_S_NOT_FOUND : 0;
        fdc_wd_enter(wd, FDC_WD_FINISH);
    }
}

/* It had no shift register: a job gave each byte as the encoder took it. So the job's steps now
 * fall on the tick before each take. */
static void keep_pace_with_encoder(fdc_wd_t *wd)
{
    fdc_encoder_t *encoder = &wd->channel.encoder;
    const unsigned bit_ticks = fdc_wd_bit_ticks(wd);
    const unsigned cell_ticks = bit_ticks / 2;

    if (fdc_encoder_hungry(encoder)) {
        encoder->cell = FDC_BYTE_CELLS - 1;
        encoder->tick = (uint8_t)(cell_ticks - 1);
    }

    const unsigned gone = encoder->cell * cell_ticks + encoder->tick % cell_ticks;

    wd->clock.ticks = (uint16_t)gone;
    wd->clock.beat = gone % bit_ticks == bit_ticks - 1;
    wd->clock.bits_left = (uint8_t)(FDC_WD_BYTE_BITS - gone / bit_ticks);
    wd->shift_register.starting = true;
}

/* Its encoder timed the gap, a byte at a time. */
static void resume_in_gap(fdc_wd_t *wd, unsigned gap_bytes)
{
    enum { REQUEST_BYTE = 2, DEADLINE_BYTE = 10 };
    unsigned next = gap_bytes;

    resume(wd, FDC_WD_WRITE_SECTOR, WRITE_SECTOR_GAP);
    if (wd->count <= DEADLINE_BYTE) {
        wd->state = wd->count <= REQUEST_BYTE ? WRITE_SECTOR_REQUEST : WRITE_SECTOR_DEADLINE;
        next = wd->count <= REQUEST_BYTE ? REQUEST_BYTE : DEADLINE_BYTE;
    }
    wd->clock.bits_left += (uint8_t)(FDC_WD_BYTE_BITS * (next - wd->count));
    wd->count = 0;
    wd->shift_register.starting = false;
}

static void resume_write_sector(fdc_wd_t *wd, unsigned state)
{
    static const uint8_t STATES[] = {
        WRITE_SECTOR_GAP,     WRITE_SECTOR_ZEROS,   WRITE_SECTOR_SYNC,
        WRITE_SECTOR_MARK,    WRITE_SECTOR_DATA,    WRITE_SECTOR_CRC_HIGH,
        WRITE_SECTOR_CRC_LOW, WRITE_SECTOR_TRAILER, WRITE_SECTOR_DONE};
    const unsigned gap_bytes = fdc_wd_mfm(wd) ? 22 : 11;

    if (state > V1_TAIL) {
        fdc_wd_enter(wd, FDC_WD_FINISH);
        return;
    }
    keep_pace_with_encoder(wd);
    if (state <= V1_ZEROS && wd->count <= gap_bytes) {
        resume_in_gap(wd, gap_bytes);
        return;
    }
    resume(wd, FDC_WD_WRITE_SECTOR, STATES[state]);
    if (state < V1_DATA)
        wd->count -= (uint16_t)gap_bytes;
    if (state == V1_TAIL)
        wd->clock.bits_left += 4; /* until the gate has closed */
}

static void resume_writing_track(fdc_wd_t *wd, fdc_wd_phase_t phase, unsigned state)
{
    resume(wd, phase, state);
    if (wd->channel.encoder.gate || !fdc_encoder_hungry(&wd->channel.encoder))
        keep_pace_with_encoder(wd);
}

static void resume_write_track(fdc_wd_t *wd, unsigned state)
{
    enum { THREE_BYTES = 3 * FDC_WD_BYTE_BITS + 2 };

    if (state >= V1_WRITE)
        resume_writing_track(wd, FDC_WD_WRITE_TRACK, WRITE_TRACK_WRITE + state - V1_WRITE);
    else if (state == V1_TOO_LATE)
        fdc_wd_enter(wd, FDC_WD_FINISH);
    else
        resume(wd, FDC_WD_WRITE_TRACK, state);
    if (state == V1_FIRST_BYTE)
        wd->clock.bits_left = THREE_BYTES;
}

static void resume_format(fdc_wd_t *wd, unsigned state)
{
    if (state > V1_ILLEGAL_FORMAT)
        resume_writing_track(wd, FDC_WD_FORMAT, FORMAT_WRITE);
    else
        resume(wd, FDC_WD_FORMAT, state == V1_ILLEGAL_FORMAT ? FORMAT_BEGIN : state);
}

/* Its decoder did not lag, so the newest four cells are still to come. */
static void give_decoder_its_lag(fdc_decoder_t *decoder)
{
    if (decoder->count < FDC_WD_LAG_CELLS) {
        decoder->count += FDC_BYTE_CELLS;
        decoder->skip = true;
        if (decoder->after_sync || decoder->out.mark) /* or it would be found twice */
            decoder->cells &= (1U << (decoder->count - FDC_BYTE_CELLS)) - 1;
    }
    decoder->count -= FDC_WD_LAG_CELLS;
    decoder->gate.lately = FDC_READ_GATE_LATELY;
}

static void resume_command(fdc_wd_t *wd, const version1_t *old)
{
    switch (old->phase) {
    case V1_IDLE:
        fdc_wd_enter(wd, FDC_WD_IDLE);
        break;
    case V1_START:
    case V1_PREPARE:
        fdc_wd_enter(wd, old->cold ? FDC_WD_SPIN_UP : FDC_WD_START);
        break;
    case V1_POSITION:
        resume_position(wd, old->state);
        break;
    case V1_SETTLE:
        fdc_wd_enter(wd, FDC_WD_SETTLE);
        wd->spindle.load_head = true;
        break;
    case V1_DISPATCH:
        fdc_wd_enter(wd, FDC_WD_TEST_HLT);
        break;
    case V1_SEARCH:
        resume_search(wd, old->state);
        break;
    case V1_READ_SECTOR:
        resume(wd, FDC_WD_READ_SECTOR, old->state);
        break;
    case V1_WRITE_SECTOR:
        resume_write_sector(wd, old->state);
        break;
    case V1_READ_TRACK:
        resume(wd, FDC_WD_READ_TRACK, old->state ? old->state + 1U : READ_TRACK_WAIT_INDEX);
        break;
    case V1_WRITE_TRACK:
        resume_write_track(wd, old->state);
        break;
    case V1_FORMAT:
        resume_format(wd, old->state);
        break;
    default:
        fdc_wd_enter(wd, FDC_WD_FINISH);
    }
}

void fdc_load_wd_version1(fdc_archive_t *archive, fdc_wd_t *self)
{
    version1_t old = {0};

    *self =
        (fdc_wd_t){.features = self->features, .strict = self->strict, .present = self->present};
    take_fields(archive, self, &old);
    self->sought = self->command;
    self->interrupt.armed = true;
    self->package.ready = self->interrupt.was_ready;
    self->spindle.load_head = fdc_wd_high(self, FDC_WD_HLD);
    self->port.latch = self->port.written;
    if (old.command_due != FDC_NEVER)
        self->port.written_to = FDC_WD_COMMAND_ADDRESS;
    if (self->type1_status && fdc_wd_has(self, FDC_WD_TYPE1_SETS_BIT5) &&
        (old.spun_up || !fdc_wd_has(self, FDC_WD_MOTOR)))
        self->results |= FDC_WD_S_SPUN_UP;
    give_decoder_its_lag(&self->channel.reader.decoder);
    resume_command(self, &old);
    self->wake = self->now;
    self->restless = true;
}
