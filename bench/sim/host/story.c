/* Follows a run, and writes its lanes of words. */
#include "host/story.h"

#include "fdc/765.h"
#include "host/host.h"
#include "host/story_commands.h"
#include "host/story_fields.h"
#include "util/report.h"

#include <stdlib.h>
#include <string.h>

/* Limits the text that a waveform holds back. */
enum { LONGEST_STRIDE = 1024 };
enum { LONGEST_NAME = 16 };

struct story {
    const engine_setup_t *setup;
    fdc_board_t *board;
    fdc_pins_t reset_pin, reset_rest, mfm_pin;
    fdc_pins_t pins;
    bool write_data;
    story_command_t command;
    story_fields_t fields;
};

static fdc_pins_t pins_of(const story_t *self)
{
    return self->board->port->pins(self->board->port);
}

static double ps_at(const story_t *self, uint64_t tick)
{
    return timebase_ps(&self->setup->timebase, tick);
}

story_t *story_open(const engine_setup_t *setup, fdc_board_t *board)
{
    story_t *self = allocate(sizeof *self);

    self->setup = setup;
    self->board = board;
    self->pins = pins_of(self);
    self->reset_pin = fdc_part_reset_pin(setup->part);
    self->reset_rest = self->pins & self->reset_pin;
    self->mfm_pin = fdc_part_pin(setup->part, "mfm");
    story_fields_init(&self->fields, setup);
    return self;
}

static void show_command(story_t *self, uint64_t tick, const char *before)
{
    const char *name = self->command.name;

    if (name != before)
        waveform_note(self->setup->waveform, LANE_COMMAND, ps_at(self, tick), "%s",
                      name ? name : "-");
}

static void follow_pins(story_t *self)
{
    const fdc_pins_t pins = pins_of(self);
    const char *before = self->command.name;

    if ((pins & self->reset_pin) != self->reset_rest)
        self->command = (story_command_t){0};
    story_command_pins(&self->command, self->setup->part, pins & ~self->pins);
    show_command(self, self->board->now, before);
    self->pins = pins;
}

/* Whether this tick has a pulse, which under the write gate is the chip's own. Shortens `ticks` so
 * that they hold no other from the disk. */
static bool pulse_under_head(story_t *self, uint64_t *ticks)
{
    const fdc_board_t *board = self->board;
    fdc_flux_t flux = board->flux;

    if (board->selected == FDC_NO_DRIVE)
        return false;

    const fdc_drive_in_t *cable = &board->drives[board->selected].in;
    const bool written = cable->write_data && !self->write_data;
    self->write_data = cable->write_data;

    fdc_flux_skip_to(&flux, board->now);
    const bool read = fdc_flux_skip_to(&flux, board->now + 1);
    const uint64_t next = flux.next != flux.end ? *flux.next : board->steady_until;
    if (next > board->now && next - board->now < *ticks)
        *ticks = next - board->now;
    return cable->write_gate ? written : read;
}

uint64_t story_run(story_t *self, uint64_t ticks)
{
    fdc_board_t *board = self->board;
    const uint64_t start = board->now;

    if (story_fields_told_ps(&self->fields) > self->setup->trace.to_ps)
        return fdc_board_run(board, ticks, ~(fdc_pins_t)0);

    const bool mfm = self->mfm_pin ? (pins_of(self) & self->mfm_pin) != 0 : fdc_board_mfm(board);
    const bool pulse = pulse_under_head(self, &ticks);
    const uint64_t passed =
        fdc_board_run(board, ticks < LONGEST_STRIDE ? ticks : LONGEST_STRIDE, ~(fdc_pins_t)0);

    follow_pins(self);
    story_fields_run(&self->fields, mfm, start, (uint32_t)passed, pulse);
    waveform_release(self->setup->waveform, story_fields_told_ps(&self->fields));
    return passed;
}

static unsigned register_reached(const story_t *self, unsigned address)
{
    const fdc_sheet_t *sheet = self->setup->part->sheet;

    if (sheet->core == FDC_CORE_765 && !(self->pins & FDC_765_DACK_N))
        return FDC_765_DATA;
    return (sheet->bus == FDC_BUS_765 ? FDC_765_STATUS : 0) + address % (1U << sheet->address_bits);
}

/* As a scenario would. Where two share an address, the status register is the one that is read. */
static void name_register(const fdc_part_t *part, bus_access_t access, char name[LONGEST_NAME])
{
    snprintf(name, LONGEST_NAME, "%u", access.address);
    for (const host_register_t *one = host_of(part)->registers; one->name; one++) {
        const bool is_status = strcmp(one->name, "status") == 0;

        if (one->address != access.address || (is_status && access.write))
            continue;
        snprintf(name, LONGEST_NAME, "%s", one->name);
        if (is_status)
            return;
    }
}

void story_access(story_t *self, uint64_t tick, bus_access_t access)
{
    const fdc_part_t *part = self->setup->part;
    const char *before = self->command.name;
    char name[LONGEST_NAME];

    access.address = register_reached(self, access.address);
    name_register(part, access, name);
    waveform_note(self->setup->waveform, LANE_HOST, ps_at(self, tick), "%s %s=%02X",
                  access.write ? "write" : "read", name, access.value);
    story_command_access(&self->command, part, access);
    show_command(self, self->board->now, before);
}

void story_close(story_t *self)
{
    story_fields_finish(&self->fields);
    free(self);
}
