/* One side of an HFE track, cell by cell. */
#include "image/fdc_hfe.h"
#include "virtual_drive/fdc_virtual_drive.h"

void fdc_vd_cells_restart(fdc_vd_t *self)
{
    self->cells = (fdc_vd_cells_t){.index = 2 * self->spindle.position < self->layout.side_bytes
                                                ? 2 * self->spindle.position
                                                : 0};
}

/* The register starts as 1, so it is kept with that bit inverted. */
static unsigned weak_cells(fdc_vd_t *self)
{
    const unsigned random = self->random ^ 1U;
    const unsigned feedback = (random >> 7 ^ random >> 5 ^ random >> 4 ^ random >> 3) & 1;

    self->random = (uint8_t)((random << 1 | feedback) ^ 1);
    return !(random & 1) ? 0x24 : random & 2 ? 0x2A : 0x22;
}

static void fetch(fdc_vd_t *self)
{
    fdc_vd_cells_t *cells = &self->cells;
    const uint32_t at =
        (uint32_t)fdc_hfe_offset(cells->index) + (self->track.side ? FDC_HFE_HALF_BLOCK : 0U);
    const unsigned byte = fdc_vd_read(self, at);
    const unsigned in_order = fdc_hfe_reversed(byte);

    cells->next_at = at;
    if (cells->opcode == FDC_HFE_BIT_TIME) {
        cells->opcode = 0;
    } else if (cells->opcode == FDC_HFE_SKIP_BITS && cells->operands == 0) {
        cells->operands = 8 - in_order % 8;
    } else if (cells->opcode == FDC_HFE_SKIP_BITS) {
        cells->next = byte >> (8 - cells->operands);
        cells->next_count = cells->operands;
        cells->opcode = cells->operands = 0;
    } else if (self->layout.later_version && in_order >= FDC_HFE_NOTHING) {
        cells->opcode = in_order;
        cells->next = weak_cells(self);
        cells->next_count = in_order == FDC_HFE_RANDOM ? 8 : 0;
    } else {
        cells->next = byte;
        cells->next_count = 8;
    }
}

static void end_cell(fdc_vd_t *self, bool gate, bool has_next)
{
    fdc_vd_cells_t *cells = &self->cells;

    cells->cells = cells->cells >> 1 | (gate ? cells->heard : cells->cells & 1) << 7;
    cells->dirty |= gate;
    cells->heard = false;
    if (cells->left == 1 && cells->dirty && cells->at < self->layout.limit)
        fdc_vd_write(self, cells->at, cells->cells);
    else if (cells->left == 1 && cells->dirty)
        cells->lost = true;
    if (cells->left > 1) {
        cells->left--;
        return;
    }
    cells->dirty = false;
    cells->cells = has_next ? cells->next : 0;
    cells->left = has_next ? cells->next_count : 0;
    cells->at = cells->next_at;
    cells->next_count -= cells->left;
}

bool fdc_vd_cells_tick(fdc_vd_t *self, bool gate, bool pulse)
{
    fdc_vd_cells_t *cells = &self->cells;
    const bool has_next = cells->next_count > 0;
    const bool fetches = self->spindle.phase % 4 == 3 && !has_next;

    cells->heard |= pulse;
    if (fetches) {
        fetch(self);
        cells->index = cells->index + 1 < self->layout.side_bytes ? cells->index + 1 : 0;
    }
    if (self->spindle.phase % 16 == 15)
        end_cell(self, gate, has_next);
    return fetches && cells->index == 0;
}
