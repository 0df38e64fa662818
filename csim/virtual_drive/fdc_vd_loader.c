/* The buffer, the block interface, and when each track goes which way. */
#include "virtual_drive/fdc_virtual_drive.h"

enum { SCAN_CLOCKS = 544, RESTART_AT = 520, CLOSE_CLOCKS = 32 };

uint8_t fdc_vd_read(const fdc_vd_t *self, uint32_t at)
{
    const fdc_vd_layout_t *layout = &self->layout;
    return at < layout->stored && !layout->blank ? self->buffer[layout->offset % FDC_VD_BLOCK + at]
                                                 : 0;
}

bool fdc_vd_write(fdc_vd_t *self, uint32_t at, unsigned byte)
{
    if (at >= self->layout.stored)
        return false;

    const uint32_t address = self->layout.offset % FDC_VD_BLOCK + at;
    const unsigned block = address / FDC_VD_BLOCK;

    self->buffer[address] = (uint8_t)byte;
    self->first_dirty = block < self->first_dirty ? block : self->first_dirty;
    self->last_dirty = block > self->last_dirty ? block : self->last_dirty;
    return true;
}

static bool is_busy(const fdc_vd_t *self)
{
    return self->port.request || self->port.acked;
}

static void serve_host(fdc_vd_t *self, const fdc_vd_host_t *host)
{
    const bool ack = host->ack >> self->unit & 1;
    uint8_t *at =
        &self->buffer[self->port.block * FDC_VD_BLOCK + (host->address << self->config.wide)];

    self->port.data = self->config.wide ? at[0] | (unsigned)at[1] << 8 : at[0];
    if (ack && host->write && !self->port.store) {
        at[0] = (uint8_t)host->data;
        if (self->config.wide)
            at[1] = (uint8_t)(host->data >> 8);
    }
    self->port.acked = ack;
    if (ack || (host->mounted >> self->unit & 1))
        self->port.request = false;
}

static void ask_host(fdc_vd_t *self)
{
    self->port.request = true;
    self->port.store = self->state == FDC_VD_FLUSH;
    self->port.block = self->block;
    if (self->state == FDC_VD_HEADER)
        self->port.lba = 0;
    else if (self->state == FDC_VD_TABLE)
        self->port.lba = self->layout.table_block;
    else
        self->port.lba = self->layout.offset / FDC_VD_BLOCK + self->block;
}

static fdc_vd_state_t after_transfer(const fdc_vd_t *self, bool wanted)
{
    const fdc_vd_layout_t *layout = &self->layout;

    switch (self->state) {
    case FDC_VD_TRACK:
        if (wanted)
            return FDC_VD_IDLE;
        return (self->block + 1) * FDC_VD_BLOCK < layout->offset % FDC_VD_BLOCK + layout->stored
                   ? FDC_VD_TRACK
                   : FDC_VD_SCAN_TRACK;
    case FDC_VD_FLUSH:
        if (self->block != self->last_dirty)
            return FDC_VD_FLUSH;
        return !fdc_vd_is_hfe(self) && self->recorder.formatting ? FDC_VD_IDLE : FDC_VD_RESUME;
    default:
        return self->state + 1;
    }
}

static fdc_vd_state_t scan(fdc_vd_t *self)
{
    if (self->state == FDC_VD_SCAN_TRACK && self->count == RESTART_AT) {
        fdc_vd_read_track(self);
        self->player = (fdc_vd_player_t){.slot = 0};
        fdc_vd_player_restart(self);
        fdc_vd_cells_restart(self);
    }
    if (self->count + 1 < SCAN_CLOCKS)
        return self->state;
    if (self->state == FDC_VD_SCAN_TRACK) {
        self->refused |= self->layout.too_large;
        return FDC_VD_READY;
    }
    if (self->state == FDC_VD_SCAN_TABLE) {
        fdc_vd_read_table(self);
    } else {
        fdc_vd_read_header(self);
        if (fdc_vd_is_hfe(self) && self->layout.exists)
            return FDC_VD_TABLE;
    }
    return self->layout.blank || !self->layout.stored ? FDC_VD_SCAN_TRACK : FDC_VD_TRACK;
}

static fdc_vd_state_t close_write(fdc_vd_t *self)
{
    if (self->count == 0 && !fdc_vd_is_hfe(self))
        fdc_vd_player_abandon(self);
    if (self->count + 1 < CLOSE_CLOCKS)
        return FDC_VD_CLOSE;
    if (fdc_vd_is_hfe(self) ? !self->cells.lost : fdc_vd_recorder_end(self))
        return self->first_dirty <= self->last_dirty ? FDC_VD_FLUSH : FDC_VD_RESUME;
    self->refused = true;
    return FDC_VD_IDLE;
}

static fdc_vd_state_t next_state(fdc_vd_t *self, fdc_vd_loader_in_t in, bool done)
{
    switch (self->state) {
    case FDC_VD_IDLE:
        return FDC_VD_IDLE;
    case FDC_VD_SCAN_HEADER:
    case FDC_VD_SCAN_TABLE:
    case FDC_VD_SCAN_TRACK:
        return scan(self);
    case FDC_VD_READY:
        return in.gate && !self->gate && in.may_write && in.here && in.reachable ? FDC_VD_RECORD
                                                                                 : FDC_VD_READY;
    case FDC_VD_RECORD:
        return (in.gate && in.here) || in.draining ? FDC_VD_RECORD : FDC_VD_CLOSE;
    case FDC_VD_CLOSE:
        return close_write(self);
    case FDC_VD_RESUME:
        return FDC_VD_READY;
    default:
        return done ? after_transfer(self, in.wanted) : self->state;
    }
}

bool fdc_vd_loader_clock(fdc_vd_t *self, fdc_vd_loader_in_t in, const fdc_vd_host_t *host)
{
    const fdc_vd_state_t state = self->state;
    const bool stale = state != FDC_VD_IDLE && (host->mounted >> self->unit & 1);
    const bool done = self->port.acked && !(host->ack >> self->unit & 1);
    const bool may_start = !is_busy(self) && !stale;
    const bool begins =
        may_start && in.wanted && in.settled && (state == FDC_VD_IDLE || state == FDC_VD_READY);
    const bool opens = in.gate && !self->gate && in.may_write;

    if (opens)
        self->refused = self->dropped = false;
    fdc_vd_state_t next = next_state(self, in, done);
    next = stale ? FDC_VD_IDLE : begins ? FDC_VD_HEADER : next;
    self->refused |= opens && !(state == FDC_VD_READY && next == FDC_VD_RECORD);
    self->dropped |= stale && state >= FDC_VD_RECORD && state <= FDC_VD_FLUSH;

    if (is_busy(self))
        serve_host(self, host);
    else if (may_start && (state == FDC_VD_HEADER || state == FDC_VD_TABLE ||
                           state == FDC_VD_TRACK || state == FDC_VD_FLUSH))
        ask_host(self);

    self->gate = in.gate;
    self->count = next == state ? self->count + 1 : 0;
    self->block = next == state ? self->block + done : next == FDC_VD_FLUSH ? self->first_dirty : 0;
    if (state == FDC_VD_READY) {
        self->first_dirty = UINT8_MAX;
        self->last_dirty = 0;
    }
    self->state = next;
    return begins;
}
