/* Decodes the flux under the head into fields and bytes. */
#include "host/story_fields.h"

enum { ID_BYTES = 4, CRC_BYTES = 2, SYNC_MARKS = 3, INDEX_MARK = 0xFC, FIRST_ID_MARK = 0xFC };
enum { MFM_A1 = 0x4489, MFM_C2 = 0x5224, WINDOW_TICKS = 16 };

static const char ID[] = "ID";

void story_fields_init(story_fields_t *self, const engine_setup_t *setup)
{
    *self = (story_fields_t){.setup = setup, .sector_bytes = 128};
    fdc_read_path_clear(&self->separator, 1); /* each of its bytes is one cell */
}

/* The sixteen that start there, counting from the oldest that is held. */
static uint16_t cells_at(const story_fields_t *self, unsigned place)
{
    unsigned word = 0;

    for (unsigned i = 0; i < FDC_BYTE_CELLS; i++)
        word = word << 1 | self->cells[(self->first + place + i) % STORY_HELD_CELLS].full;
    return (uint16_t)word;
}

static void drop_cells(story_fields_t *self, unsigned count)
{
    self->first = (self->first + count) % STORY_HELD_CELLS;
    self->count -= count;
}

static void tell_byte(story_fields_t *self, const char *field)
{
    waveform_t *waveform = self->setup->waveform;
    const double ps = self->cells[self->first].ps;
    const uint16_t word = cells_at(self, 0);

    waveform_note(waveform, LANE_FIELD, ps, "%s", word ? field : "-");
    if (word || self->has_flux)
        waveform_note(waveform, LANE_BYTE, ps, word ? "%02X" : "-", fdc_data_bits(word));
    self->has_flux = word != 0;
    drop_cells(self, FDC_BYTE_CELLS);
}

static void tell_next_byte(story_fields_t *self)
{
    const unsigned left = self->bytes_left;

    if (self->name == ID && left == CRC_BYTES + 1)
        self->sector_bytes = 128U << fdc_data_bits(cells_at(self, 0)) % 8;
    self->bytes_left -= left > 0;
    tell_byte(self, left > CRC_BYTES ? self->name : left > 0 ? "CRC" : "gap");
}

static bool ends_with_mark(uint64_t cells, bool mfm)
{
    const uint64_t three_times = UINT64_C(0x000100010001);
    const uint64_t before = cells >> FDC_BYTE_CELLS;

    if (!mfm)
        return fdc_decoder_sync((uint32_t)cells, (fdc_decoder_mode_t){.index_hunt = true});
    return (before == MFM_A1 * three_times || before == MFM_C2 * three_times) &&
           (uint16_t)cells != (uint16_t)before;
}

/* The mark fixes the byte boundary, also of the sync field in front of it. */
static void tell_up_to_mark(story_fields_t *self, bool mfm)
{
    const unsigned opening = (1 + (mfm ? SYNC_MARKS : 0U)) * FDC_BYTE_CELLS;
    unsigned sync = self->count > opening ? self->count - opening : self->count % FDC_BYTE_CELLS;

    while (sync >= FDC_BYTE_CELLS && fdc_data_bits(cells_at(self, sync - FDC_BYTE_CELLS)) == 0)
        sync -= FDC_BYTE_CELLS;
    if (self->bytes_left == 0) /* a gap, which is likelier to lie as this field does */
        drop_cells(self, sync % FDC_BYTE_CELLS);
    for (unsigned bytes = sync / FDC_BYTE_CELLS; bytes > 0; bytes--)
        tell_next_byte(self);
    drop_cells(self, self->count % FDC_BYTE_CELLS);
    while (self->count > FDC_BYTE_CELLS)
        tell_byte(self, "sync");
}

static void begin_field(story_fields_t *self, bool mfm)
{
    const uint8_t mark = fdc_data_bits((uint32_t)self->newest);
    const bool is_index =
        mfm ? (uint16_t)(self->newest >> FDC_BYTE_CELLS) == MFM_C2 : mark == INDEX_MARK;
    const bool is_id = mark >= FIRST_ID_MARK;

    tell_up_to_mark(self, mfm);
    self->name = is_index ? "index" : is_id ? ID : "data";
    self->bytes_left = is_index ? 0 : (is_id ? ID_BYTES : self->sector_bytes) + CRC_BYTES;
    self->field_cells = self->bytes_left * FDC_BYTE_CELLS;
    tell_byte(self, self->name);
}

static void take_cell(story_fields_t *self, bool mfm, double ps, bool full)
{
    const unsigned place = (self->first + self->count++) % STORY_HELD_CELLS;

    self->cells[place].ps = ps;
    self->cells[place].full = full;
    self->newest = self->newest << 1 | full;
    self->field_cells -= self->field_cells > 0;
    if (self->count >= FDC_BYTE_CELLS && ends_with_mark(self->newest, mfm))
        begin_field(self, mfm);
    else if (self->count == STORY_HELD_CELLS)
        tell_next_byte(self);
}

void story_fields_run(story_fields_t *self, bool mfm, uint64_t start, uint32_t ticks, bool pulse)
{
    const timebase_t *timebase = &self->setup->timebase;
    /* A cell leaves the separator as the window after it ends. */
    const double late_ps = 2.0 * WINDOW_TICKS * (mfm ? 1 : 2) * timebase->ps_per_tick;
    fdc_flux_t flux = {&start, &start + pulse};

    for (uint32_t passed = 0; passed < ticks;) {
        passed += fdc_read_path_run(&self->separator, (fdc_decoder_mode_t){.mfm = mfm},
                                    self->field_cells > 0, start + passed, ticks - passed, &flux);
        if (self->separator.decoder.has_news) {
            take_cell(self, mfm, timebase_ps(timebase, start + passed) - late_ps,
                      self->separator.decoder.cells & 1);
            self->separator.decoder = fdc_decoder_cleared(1);
        }
    }
}

double story_fields_told_ps(const story_fields_t *self)
{
    /* With none held, this is the start of the last that was. */
    return self->cells[(self->first + STORY_HELD_CELLS - !self->count) % STORY_HELD_CELLS].ps;
}

void story_fields_finish(story_fields_t *self)
{
    while (self->count >= FDC_BYTE_CELLS)
        tell_next_byte(self);
}
