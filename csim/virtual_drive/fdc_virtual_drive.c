/* One clock of the virtual drive. Every block works from the state that the clock found. */
#include "virtual_drive/fdc_virtual_drive.h"

fdc_vd_out_t fdc_vd_outputs(const fdc_vd_t *self, const fdc_vd_cable_t *cable)
{
    const fdc_vd_loader_t *loader = &self->loader;
    fdc_vd_out_t out = {
        .index = self->spindle.index,
        .read_data = self->spindle.read_data,
        .waiting = fdc_vd_is_loading(self) || self->spindle.held,
        .refused = self->config.sticky ? loader->refused : loader->refusing,
        .dropped = self->config.sticky ? loader->dropped : loader->dropping,
        .write_fault = loader->fault,
        .unwritable = self->unwritable,
    };

    fdc_vd_units_outputs(self, cable, &out);
    return out;
}

static bool is_unwritable(const fdc_vd_t *self, fdc_vd_hints_t hints)
{
    return hints.will_write && self->loader.state == FDC_VD_READY && self->view.here &&
           (!self->has_cells || self->layout.blocks == 0 ||
            (hints.will_delete && !self->layout.any_mark));
}

static fdc_vd_loader_in_t loader_inputs(const fdc_vd_t *self, const fdc_vd_cable_t *cable,
                                        const fdc_vd_host_t *host)
{
    const bool by_cells = fdc_vd_by_cells(self);
    const bool before_data =
        self->view.gate &&
        (fdc_vd_by_bytes(self) ? self->dmk.before_data : fdc_vd_player_before_data(self));

    return (fdc_vd_loader_in_t){
        .remounted = fdc_vd_is_mounting(self, host, self->track.unit),
        .recordable =
            self->has_cells && self->view.reachable && (fdc_vd_is_loaded(self) || before_data),
        .before_data = before_data,
        .doomed = by_cells ? self->cells.lost : self->recorder.doomed,
        .draining = by_cells && self->cells.dirty,
        .clear_flags = cable->clear_flags,
    };
}

void fdc_vd_clock(fdc_vd_t *self, bool ce, bool swap_ce, const fdc_vd_cable_t *cable,
                  const fdc_vd_host_t *host)
{
    const fdc_vd_view_t view = fdc_vd_units_view(self, cable, host);
    const bool beat = self->spindle.beat;
    const bool aimed = self->transfers.aimed;
    fdc_vd_loader_in_t in = loader_inputs(self, cable, host);

    self->unwritable = is_unwritable(self, cable->hints);
    fdc_vd_spindle_clock(self, ce, cable);
    in.transferred = fdc_vd_transfers_clock(self, aimed, host);
    fdc_vd_loader_clock(self, in);
    fdc_vd_units_clock(self, ce, swap_ce, beat, cable, host);
    self->view = view;
}
