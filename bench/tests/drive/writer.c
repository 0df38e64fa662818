/* Writes sectors and tracks on the cable as a controller would, or nearly so. */
#include "channel/fdc_crc16.h"
#include "channel/fdc_encoder.h"
#include "drive.h"

enum { ID_MARK = 0xFE, DATA_MARK = 0xFB, DELETED_MARK = 0xF8, SYNC = 0xA1 };
enum { ALL_CLOCKS = 0xFF, FM_MARK_CLOCKS = 0xC7, SYNC_CLOCKS = 0xFB };
enum { TURN_BYTES = 6250, LONGEST_FIELD = 2048 };

static void write_cell(bench_t *self, bool has_pulse)
{
    enum { PULSE_TICKS = 2 };
    const unsigned ticks = self->writer.mfm ? CELL_TICKS : 2 * CELL_TICKS;
    const unsigned late = pick(self, self->writer.jitter + 1);

    pass_ticks(self, late);
    self->cable.write_data = has_pulse;
    pass_ticks(self, PULSE_TICKS);
    self->cable.write_data = false;
    pass_ticks(self, ticks - late - PULSE_TICKS);
}

static void write_clocked(bench_t *self, unsigned byte, unsigned clocks)
{
    const unsigned bits = (unsigned)self->writer.previous_bit << 8 | byte;

    for (unsigned cell = FDC_BYTE_CELLS; cell-- > 0;)
        write_cell(self, fdc_cell_has_pulse(bits, clocks, cell, self->writer.mfm));
    self->writer.previous_bit = byte & 1;
    self->writer.crc = fdc_crc16_add(self->writer.crc, (uint8_t)byte);
}

static void write_run(bench_t *self, unsigned byte, unsigned count)
{
    while (count--)
        write_clocked(self, byte, ALL_CLOCKS);
}

static void write_gap(bench_t *self, unsigned count)
{
    write_run(self, self->writer.mfm ? 0x4E : 0xFF, count);
}

static void write_mark(bench_t *self, unsigned mark)
{
    write_run(self, 0x00, 3 + pick(self, 4));
    self->writer.crc = FDC_CRC16_PRESET;
    for (unsigned syncs = self->writer.mfm ? 3 : 0; syncs > 0; syncs--)
        write_clocked(self, SYNC, SYNC_CLOCKS);
    write_clocked(self, mark, self->writer.mfm ? ALL_CLOCKS : FM_MARK_CLOCKS);
}

/* One time in `odds`, a bit of the byte is wrong. */
static unsigned flawed(bench_t *self, unsigned byte, unsigned odds)
{
    return byte ^ (one_in(self, odds) ? 1U << pick(self, 8) : 0);
}

static void write_crc(bench_t *self, unsigned odds)
{
    const unsigned crc = self->writer.crc;

    write_run(self, flawed(self, crc >> 8, odds), 1);
    write_run(self, flawed(self, crc & 0xFF, odds), 1);
}

static void write_id(bench_t *self, const header_t *header, unsigned odds)
{
    write_mark(self, flawed(self, ID_MARK, odds));
    for (unsigned place = 0; place < sizeof header->id; place++)
        write_run(self, flawed(self, header->id[place], odds), 1);
    write_crc(self, odds);
}

static void write_data(bench_t *self, unsigned mark, unsigned length, unsigned odds)
{
    write_mark(self, one_in(self, odds) ? DELETED_MARK + pick(self, 8) : mark);
    if (one_in(self, odds) || length > 8 * LONGEST_FIELD)
        length = pick(self, LONGEST_FIELD / 8);
    while (length--)
        write_run(self, pick(self, 256), 1);
    write_crc(self, odds);
}

static void open_gate(bench_t *self)
{
    self->writer.mfm = self->model.fm == one_in(self, 12);
    self->writer.jitter = one_in(self, 2) ? 0 : pick(self, 8);
    self->cable.write_gate = true;
    pass_ticks(self, pick(self, 40));
}

static void close_gate(bench_t *self)
{
    pass_ticks(self, pick(self, 20));
    self->cable.write_gate = false;
}

void write_sector(bench_t *self)
{
    enum { ODDS = 24 };
    const fdc_vd_t *model = &self->model;
    const bool by_sectors = !fdc_vd_by_bytes(model) && !fdc_vd_by_cells(model);
    const unsigned length = by_sectors ? model->sector.length : pick_bits(self, 7);
    const unsigned marks[] = {model->sector.mark, model->sector.mark, DATA_MARK, DELETED_MARK};

    open_gate(self);
    if (one_in(self, ODDS))
        write_id(self, &self->mounted->headers[0], ODDS);
    write_data(self, marks[pick(self, 4)] | DELETED_MARK, length, ODDS);
    write_gap(self, one_in(self, ODDS) ? pick(self, 40) : 1);
    close_gate(self);
}

unsigned bytes_to_index(const bench_t *self)
{
    const unsigned turn = (unsigned)TURN_BYTES << self->model.track_rate;

    return self->model.spindle.position < turn ? turn - self->model.spindle.position : 0;
}

/* A format is kept only if the index comes under it, which is not always worth the wait. */
static void write_to_index(bench_t *self, unsigned turn)
{
    enum { SHORT_WAIT = 1500 };

    if (bytes_to_index(self) > SHORT_WAIT && !one_in(self, 8))
        return;
    while (self->model.spindle.turn == turn && self->model.loader.state == FDC_VD_RECORD)
        write_gap(self, 1);
}

void write_track(bench_t *self, const image_t *image)
{
    const unsigned turn = self->model.spindle.turn;
    const unsigned odds = 1 + (one_in(self, 2) ? 16 * image->count : UINT16_MAX);
    const unsigned count = one_in(self, 6) ? pick(self, image->count + 3) : image->count;

    open_gate(self);
    write_gap(self, 2 + pick(self, 8));
    for (unsigned slot = 0; slot < count && image->count > 0; slot++) {
        const unsigned chosen = one_in(self, odds) ? pick(self, image->count) : slot;
        const header_t *header = &image->headers[chosen % image->count];

        write_id(self, header, odds);
        write_gap(self, 2 + pick(self, 8));
        if (header->mark && !one_in(self, odds))
            write_data(self, header->mark, 128U << (header->id[3] & 7), odds);
        write_gap(self, 1 + pick(self, 4));
        /* A controller with a pin for a write fault would stop there. */
        if (self->model.loader.fault && !one_in(self, 4))
            break;
    }
    if (!self->model.loader.fault)
        write_to_index(self, turn);
    write_gap(self, pick(self, 3));
    close_gate(self);
}

void write_noise(bench_t *self)
{
    open_gate(self);
    for (unsigned pulses = pick_bits(self, 9); pulses > 0; pulses--) {
        self->cable.write_data = true;
        pass_ticks(self, 1 + pick(self, 4));
        self->cable.write_data = false;
        pass_ticks(self, 1 + pick(self, 6 * CELL_TICKS));
    }
    close_gate(self);
}
