/* The outline of the drive's work: find a track, lay it out, play it, and take each write back. */
#include "virtual_drive/fdc_virtual_drive.h"

/* The clocks that the RTL takes, and those after which it has done a thing. */
enum { CHOOSE_CLOCKS = 12, SCAN_CLOCKS = 520, SURVEY_CLOCKS = 580, CLOSE_CLOCKS = 68 };
enum { RESTART_CLOCKS = 517 };

static fdc_vd_state_t choose(const fdc_vd_t *self)
{
    if (fdc_vd_image_look(self) != FDC_VD_NO_LOOK)
        return FDC_VD_LOOK;
    return self->loader.round == 0 ? FDC_VD_SCAN : FDC_VD_PRELOAD;
}

/* Returns whether the track is more than the drive can play. */
static bool lay_out(fdc_vd_t *self)
{
    const fdc_vd_layout_t *layout = &self->layout;
    fdc_vd_mechanics_t *drive = &self->drives[self->track.unit];

    fdc_vd_image_survey(self);

    const bool too_large = layout->too_large || layout->crowded;

    drive->tried = true;
    drive->unreadable |= layout->unreadable || too_large;
    self->has_cells = layout->exists && !too_large && !layout->empty;
    self->player = (fdc_vd_player_t){0};
    self->dmk.slot = 0;
    if (!self->has_cells)
        return too_large;
    self->track_rate = layout->rate;
    self->fm = layout->fm;
    if (fdc_vd_by_cells(self))
        fdc_vd_cells_restart(self);
    else if (fdc_vd_by_bytes(self))
        fdc_vd_dmk_forget(self);
    else
        fdc_vd_player_restart(self);
    return false;
}

/* Returns whether the image can hold the write. */
static bool close_write(fdc_vd_t *self)
{
    if (fdc_vd_by_cells(self))
        return !self->cells.lost;
    if (!fdc_vd_recorder_fits(self))
        return false;
    if (self->recorder.formatting && self->layout.image->keep_format)
        self->layout.image->keep_format(self);
    if (!self->recorder.formatting)
        fdc_vd_player_abandon(self);
    return true;
}

static bool begins(const fdc_vd_t *self)
{
    const fdc_vd_view_t *view = &self->view;
    const fdc_vd_state_t state = self->loader.state;
    const bool has_another = (state == FDC_VD_READY || state == FDC_VD_PRELOAD) && !view->here;

    if (view->gate)
        return false;
    if (view->wanted)
        return (state == FDC_VD_IDLE || has_another) && (view->settled || view->quick);
    return view->untried && (state == FDC_VD_IDLE || state == FDC_VD_READY);
}

static fdc_vd_state_t advance_load(fdc_vd_t *self, fdc_vd_loader_in_t in, bool *refuses)
{
    const fdc_vd_state_t state = self->loader.state;
    const unsigned clocks = self->loader.clocks + 1;

    switch (state) {
    case FDC_VD_CHOOSE:
        return clocks == CHOOSE_CLOCKS ? choose(self) : state;
    case FDC_VD_LOOK:
        return in.transferred ? FDC_VD_SCAN : state;
    case FDC_VD_SCAN:
        if (clocks < SCAN_CLOCKS || in.remounted)
            return state;
        fdc_vd_image_scan(self);
        return FDC_VD_CHOOSE;
    case FDC_VD_PRELOAD:
        return in.transferred ? FDC_VD_SURVEY : state;
    case FDC_VD_SURVEY:
        *refuses |= clocks == RESTART_CLOCKS && lay_out(self);
        return clocks == SURVEY_CLOCKS ? FDC_VD_READY : state;
    default:
        return state;
    }
}

static fdc_vd_state_t advance(fdc_vd_t *self, fdc_vd_loader_in_t in, bool records, bool *refuses)
{
    const fdc_vd_state_t state = self->loader.state;

    switch (state) {
    case FDC_VD_READY:
        if (records)
            fdc_vd_recorder_begin(self, !in.before_data);
        return records ? FDC_VD_RECORD : state;
    case FDC_VD_RECORD:
        *refuses |= in.doomed;
        return (self->view.gate && self->view.here) || in.draining ? state : FDC_VD_CLOSE;
    case FDC_VD_CLOSE:
        if (self->loader.clocks + 1 < CLOSE_CLOCKS)
            return state;
        if (close_write(self))
            return FDC_VD_FLUSH;
        *refuses = true;
        return FDC_VD_IDLE;
    case FDC_VD_FLUSH:
        if (!in.transferred)
            return state;
        return !fdc_vd_by_cells(self) && self->recorder.formatting ? FDC_VD_IDLE : FDC_VD_READY;
    default:
        return advance_load(self, in, refuses);
    }
}

void fdc_vd_loader_clock(fdc_vd_t *self, fdc_vd_loader_in_t in)
{
    fdc_vd_loader_t *loader = &self->loader;
    const fdc_vd_view_t *view = &self->view;
    const fdc_vd_state_t state = loader->state;
    const bool stale = in.remounted && state != FDC_VD_IDLE;
    const bool opens = view->gate && !loader->gate;
    const bool records =
        state == FDC_VD_READY && opens && view->writable && view->here && in.recordable;
    const bool drops = stale && state >= FDC_VD_RECORD;
    bool refuses = opens && !records;
    fdc_vd_state_t next = advance(self, in, records, &refuses);

    if (stale) {
        next = FDC_VD_IDLE;
    } else if (begins(self)) {
        next = FDC_VD_CHOOSE;
        self->track = view->place;
        loader->round = 0;
    }
    loader->clocks = next == state ? loader->clocks + 1 : 0;
    loader->state = next;

    loader->fault = view->gate && loader->gate && (loader->refusing || loader->dropping);
    loader->gate = view->gate;
    loader->refusing = refuses || (loader->refusing && !opens);
    loader->dropping = drops || (loader->dropping && !opens);
    loader->refused = refuses || (loader->refused && !in.clear_flags);
    loader->dropped = drops || (loader->dropped && !in.clear_flags);
}
