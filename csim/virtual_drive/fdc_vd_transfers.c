/* The buffer, and the blocks that go between it and the image. */
#include "virtual_drive/fdc_virtual_drive.h"

enum { PACE = 4, LONGEST_BURST = 32, BLOCK_NUMBERS = 1 << 16 };

uint8_t fdc_vd_read(const fdc_vd_t *self, uint32_t at)
{
    return at % FDC_VD_ADDRESSES < self->layout.limit ? self->buffer[at % FDC_VD_ADDRESSES] : 0;
}

void fdc_vd_write(fdc_vd_t *self, uint32_t at, unsigned byte)
{
    fdc_vd_transfers_t *transfers = &self->transfers;
    const unsigned block = at / FDC_VD_BLOCK % self->config.blocks;

    self->buffer[block * FDC_VD_BLOCK + at % FDC_VD_BLOCK] = (uint8_t)byte;
    if (self->layout.has_head && block == 0) {
        transfers->head_dirty = true;
        return;
    }
    if (!transfers->dirty || block < transfers->first_dirty)
        transfers->first_dirty = block;
    if (!transfers->dirty || block > transfers->last_dirty)
        transfers->last_dirty = block;
    transfers->dirty = true;
}

static bool has_come(const fdc_vd_t *self, uint32_t at)
{
    const fdc_vd_transfers_t *transfers = &self->transfers;

    return (at / FDC_VD_BLOCK - transfers->from) % self->config.blocks < transfers->settled_count;
}

bool fdc_vd_is_available(const fdc_vd_t *self)
{
    const fdc_vd_sector_t *sector = &self->sector;

    if (self->transfers.settled_count == self->config.blocks)
        return true;
    return !sector->bad_data && fdc_vd_has_room(self, 0) && has_come(self, sector->data_at) &&
           has_come(self, sector->data_at + sector->length - 1);
}

void fdc_vd_aim(fdc_vd_t *self)
{
    const fdc_vd_sector_t *sector = &self->sector;
    const uint32_t at =
        sector->slot == self->layout.sectors ? 0 : sector->data_at + sector->reading_at;

    if (!self->transfers.aimed)
        self->transfers.from = at / FDC_VD_BLOCK % self->config.blocks;
    self->transfers.aimed = true;
}

/* Returns whether the request is done. */
static bool serve_host(fdc_vd_t *self, const fdc_vd_host_t *host)
{
    fdc_vd_port_t *port = &self->port;
    const bool ack = host->ack >> port->unit & 1;
    const bool done = port->acked && !ack;
    const unsigned at = port->block * FDC_VD_BLOCK + (host->address << self->config.wide);
    uint8_t *word = &self->buffer[at % (self->config.blocks * FDC_VD_BLOCK)];

    port->data = self->config.wide ? word[0] | (unsigned)word[1] << 8 : word[0];
    if (ack && host->write && !port->store && self->transfers.keeps) {
        word[0] = (uint8_t)host->data;
        if (self->config.wide)
            word[1] = (uint8_t)(host->data >> 8);
    }
    port->acked = ack;
    if (ack || fdc_vd_is_mounting(self, host, port->unit))
        port->request = false;
    return done;
}

static void ask_host(fdc_vd_t *self, const fdc_vd_host_t *host, unsigned block, unsigned count)
{
    const fdc_vd_state_t state = self->loader.state;
    const uint32_t lba = state == FDC_VD_LOOK ? (uint32_t)fdc_vd_image_look(self)
                                              : self->layout.offset / FDC_VD_BLOCK + block;
    const unsigned most = self->config.burst ? LONGEST_BURST : 1;

    if (fdc_vd_is_mounting(self, host, self->track.unit))
        return;
    self->port = (fdc_vd_port_t){
        .request = true,
        .store = state == FDC_VD_FLUSH,
        .unit = self->track.unit,
        .lba = lba % BLOCK_NUMBERS,
        .block = block,
        .more = (count < most ? count : most) - 1,
    };
    self->transfers.keeps = true;
}

static bool fetches_one(const fdc_vd_t *self)
{
    const fdc_vd_state_t state = self->loader.state;
    return state == FDC_VD_LOOK || (state == FDC_VD_PRELOAD && self->layout.has_head);
}

static void fill(fdc_vd_t *self, const fdc_vd_host_t *host)
{
    fdc_vd_transfers_t *transfers = &self->transfers;
    const unsigned next = (transfers->from + transfers->count) % self->config.blocks;
    const unsigned to_track_end = self->layout.blocks - next;
    const unsigned to_window_end = self->config.blocks - transfers->count;

    if (next >= self->layout.blocks || (self->layout.has_head && next == 0))
        transfers->count++;
    else
        ask_host(self, host, next, to_track_end < to_window_end ? to_track_end : to_window_end);
}

/* Returns false if there was nothing left to do. */
static bool act(fdc_vd_t *self, const fdc_vd_host_t *host)
{
    const fdc_vd_transfers_t *transfers = &self->transfers;
    const fdc_vd_state_t state = self->loader.state;

    if (state == FDC_VD_FLUSH && transfers->dirty) {
        ask_host(self, host, transfers->first_dirty,
                 transfers->last_dirty + 1 - transfers->first_dirty);
    } else if (state == FDC_VD_FLUSH || fetches_one(self)) {
        if (state == FDC_VD_FLUSH ? !transfers->head_dirty : transfers->fetched)
            return false;
        if (state == FDC_VD_PRELOAD && self->layout.blocks == 0)
            return false;
        ask_host(self, host, 0, 1);
    } else if (fdc_vd_is_loaded(self) || (state == FDC_VD_PRELOAD && !self->layout.needs_all)) {
        return false;
    } else {
        fill(self, host);
    }
    return true;
}

static void arrive(fdc_vd_t *self)
{
    fdc_vd_transfers_t *transfers = &self->transfers;
    const unsigned blocks = self->port.more + 1;

    if (self->loader.state == FDC_VD_FLUSH) {
        transfers->head_dirty &= transfers->dirty;
        transfers->first_dirty += blocks;
        transfers->dirty &= transfers->first_dirty <= transfers->last_dirty;
    } else if (fetches_one(self)) {
        transfers->fetched = true;
    } else {
        transfers->count += blocks;
    }
}

bool fdc_vd_transfers_clock(fdc_vd_t *self, bool aimed, const fdc_vd_host_t *host)
{
    fdc_vd_transfers_t *transfers = &self->transfers;
    const fdc_vd_state_t state = self->loader.state;
    const bool busy = self->port.request || self->port.acked;
    const bool active = state == FDC_VD_LOOK || state == FDC_VD_PRELOAD || state == FDC_VD_FLUSH ||
                        (state == FDC_VD_READY && aimed && fdc_vd_is_listening(self));
    const bool acts = active && transfers->pace == PACE - 1;

    transfers->settled_count = transfers->count;
    transfers->pace = active && !busy ? (transfers->pace + 1) % PACE : 0;
    if (busy && serve_host(self, host) && transfers->keeps)
        arrive(self);
    if (state == FDC_VD_IDLE || state == FDC_VD_RECORD)
        transfers->keeps = false;
    if (state == FDC_VD_CHOOSE)
        *transfers = (fdc_vd_transfers_t){0};
    if (state == FDC_VD_READY) {
        transfers->dirty = false;
        transfers->head_dirty = false;
    }
    return acts && !act(self, host);
}
