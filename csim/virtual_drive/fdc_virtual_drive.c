/* The drives' mechanics, and the turning disk. */
#include "virtual_drive/fdc_virtual_drive.h"

enum { LAST_CYLINDER = 85, SETTLE_TICKS = 0xFFFF, TURN_BYTES = 6250, INDEX_BYTES = 128 };

/* What follows from the cable. */
typedef struct {
    const fdc_vd_mechanics_t *drive; /* or NULL */
    unsigned unit;
    bool ready, spinning, here, wanted, playing, reachable, write_protected;
} view_t;

static bool is_present(const fdc_vd_mechanics_t *drive)
{
    return drive->size && !drive->swap_left && !drive->mounting;
}

static view_t view_of(const fdc_vd_t *self, const fdc_vd_cable_t *cable)
{
    view_t view = {.playing = (self->state == FDC_VD_READY || self->state == FDC_VD_RECORD) &&
                              !self->layout.blank};

    view.reachable =
        view.playing && (cable->rate == FDC_VD_ANY_RATE || cable->rate == self->layout.rate);
    if (cable->select % (1U << self->config.drives) == 0)
        return view;
    while (!(cable->select >> view.unit & 1))
        view.unit++;

    const fdc_vd_mechanics_t *drive = view.drive = &self->drives[view.unit];
    view.ready = is_present(drive);
    view.write_protected = drive->swap_left || !drive->size || drive->readonly;
    view.spinning = view.ready && (cable->motor >> view.unit & 1);
    view.here =
        view.unit == self->unit && drive->cylinder == self->cylinder && cable->side == self->side;
    view.wanted = view.spinning && cable->head_load && (self->state == FDC_VD_IDLE || !view.here);
    return view;
}

static bool is_waiting(const fdc_vd_t *self)
{
    return self->state != FDC_VD_IDLE && self->state != FDC_VD_READY &&
           self->state != FDC_VD_RECORD;
}

fdc_vd_out_t fdc_vd_outputs(const fdc_vd_t *self, const fdc_vd_cable_t *cable)
{
    enum { PULSE_TICKS = 4 };
    const view_t view = view_of(self, cable);
    const bool full = fdc_vd_is_hfe(self) ? self->cells.cells & 1 : self->player.cells >> 15;

    return (fdc_vd_out_t){
        .index = self->index && view.spinning && !view.wanted,
        .track0 = view.drive && view.drive->cylinder == 0,
        .write_protected = view.write_protected,
        .ready = view.ready,
        .changed = view.drive && !view.drive->unchanged,
        .read_data = view.reachable && view.here && view.spinning && !cable->write_gate && full &&
                     self->phase % (self->layout.fm ? 32 : 16) < PULSE_TICKS,
        .waiting = is_waiting(self),
    };
}

/* Returns whether the turn ends. */
static bool sectors_tick(fdc_vd_t *self, bool playing, bool pulse)
{
    const bool fm = playing && self->layout.fm;
    const bool recording = self->state == FDC_VD_RECORD;
    const bool byte_starts = self->phase == UINT8_MAX && (!fm || self->position % 2);
    const bool finished = !playing || self->player.slot == self->layout.sectors ||
                          (recording && self->recorder.formatting);
    const bool wraps = byte_starts && finished &&
                       self->position + 1 >= (uint32_t)TURN_BYTES
                                                 << (playing ? self->layout.rate : 0);

    if (recording) {
        fdc_vd_recorder_tick(self, pulse);
        self->recorder.complete |= wraps && self->recorder.formatting;
    } else if (playing && byte_starts) {
        fdc_vd_player_byte(self);
    } else if (playing && (self->phase + 1) % (fm ? 32 : 16) == 0) {
        self->player.cells = (uint16_t)(self->player.cells << 1);
    }
    if (wraps && playing)
        fdc_vd_player_restart(self);
    return wraps;
}

static bool turn(fdc_vd_t *self, view_t view, const fdc_vd_cable_t *cable)
{
    const bool playing = view.playing;
    const bool gate = self->state == FDC_VD_RECORD && cable->write_gate && view.here;
    const bool pulse = gate && cable->write_data && !self->write_data;
    const bool by_cells = playing && fdc_vd_is_hfe(self);
    const bool wraps =
        by_cells ? fdc_vd_cells_tick(self, gate, pulse) : sectors_tick(self, playing, pulse);

    self->position = wraps ? 0 : self->position + (self->phase == UINT8_MAX);
    self->turn = (self->turn + wraps) % 4;
    self->phase =
        (uint8_t)(by_cells && pulse && !self->aligned ? (self->phase & 0xF0) | 8 : self->phase + 1);
    self->aligned |= pulse;
    return wraps;
}

static void mechanics_clock(fdc_vd_t *self, unsigned unit, bool swap_ce, int step,
                            const fdc_vd_host_t *host)
{
    fdc_vd_mechanics_t *drive = &self->drives[unit];
    const bool mount = host->mounted >> unit & 1;

    drive->unchanged = !mount && (drive->unchanged || (step && is_present(drive)));
    if (step > 0 ? drive->cylinder < LAST_CYLINDER : drive->cylinder > 0)
        drive->cylinder += (unsigned)step;
    if (mount && !drive->mounting && drive->size)
        drive->swap_left = self->config.swap_ticks;
    else if (swap_ce && drive->swap_left)
        drive->swap_left--;
    drive->mounting = mount;
    if (mount) {
        drive->size = host->size < 1U << 24 ? host->size : (1U << 24) - 1;
        drive->readonly = host->readonly;
        drive->geometry = host->geometry;
    }
}

void fdc_vd_clock(fdc_vd_t *self, bool ce, bool swap_ce, const fdc_vd_cable_t *cable,
                  const fdc_vd_host_t *host)
{
    const view_t view = view_of(self, cable);
    const bool steps = ce && view.drive && self->step && !cable->step;
    const bool index_goes_on = self->index && !(self->position & INDEX_BYTES);
    const fdc_vd_loader_in_t in = {.wanted = view.wanted,
                                   .settled = !self->settle && !(host->mounted >> view.unit & 1),
                                   .here = view.here,
                                   .may_write = view.spinning && !view.write_protected,
                                   .reachable = view.reachable,
                                   .gate = cable->write_gate,
                                   .draining = fdc_vd_is_hfe(self) && self->cells.dirty};

    if (self->state == FDC_VD_READY && view.playing)
        self->track_rate = self->layout.rate;
    if (self->state == FDC_VD_READY && cable->write_gate && !self->gate)
        fdc_vd_recorder_begin(self);
    self->aligned &= self->state == FDC_VD_RECORD;

    const bool wraps = ce && !is_waiting(self) && turn(self, view, cable);
    self->index = view.spinning && !view.wanted && (wraps || index_goes_on);
    if (fdc_vd_loader_clock(self, in, host)) {
        self->unit = view.unit;
        self->cylinder = self->drives[view.unit].cylinder;
        self->side = cable->side;
    }
    for (unsigned unit = 0; unit < self->config.drives; unit++)
        mechanics_clock(self, unit, swap_ce,
                        !steps || unit != view.unit ? 0
                        : cable->inward             ? 1
                                                    : -1,
                        host);
    if (ce) {
        self->settle = steps ? SETTLE_TICKS : self->settle - (self->settle > 0);
        self->step = cable->step;
        self->write_data = cable->write_data;
    }
}
