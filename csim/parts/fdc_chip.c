/* The public face of a chip, in front of a core or of a circuit. */
#include "765/fdc_765_core.h"
#include "circuits/fdc_dma_circuit.h"
#include "parts/fdc_parts.h"
#include "upd372/fdc_upd372_core.h"

#include <string.h>

enum { CIRCUIT = FDC_CORES };

struct fdc_chip {
    size_t part;   /* its place in the catalogue */
    unsigned kind; /* fdc_core_t, or CIRCUIT */
    union {
        fdc_wd_t wd;
        fdc_765_t tc;
        fdc_372_t nec;
        fdc_circuit_t circuit;
    } as;
};

static const fdc_circuit_type_t *type_of(const fdc_chip_t *chip)
{
    return fdc_part_at(chip->part)->circuit;
}

const void *fdc_chip_core(const fdc_chip_t *chip)
{
    return chip->kind == CIRCUIT ? (const void *)&chip->as.circuit.state : &chip->as;
}

bool fdc_chip_is_wd(const fdc_chip_t *chip)
{
    return chip->kind == FDC_CORE_WD;
}

size_t fdc_chip_size(const fdc_part_t *part)
{
    if (!part)
        return 0;

    const size_t size =
        offsetof(fdc_chip_t, as.circuit.state) + (part->circuit ? part->circuit->size : 0);
    return size > sizeof(fdc_chip_t) ? size : sizeof(fdc_chip_t);
}

static void init_circuit(fdc_circuit_t *circuit, const fdc_part_t *part)
{
    if (part->circuit->controller) {
        const fdc_part_t *controller = fdc_part_find(part->circuit->controller);
        fdc_wd_init((fdc_wd_t *)&circuit->state, &controller->features,
                    fdc_part_pin_set(controller));
    }
    fdc_circuit_init(circuit, part->circuit, fdc_part_pin_set(part), fdc_part_read_pin(part));
}

void fdc_chip_init(fdc_chip_t *chip, const fdc_part_t *part)
{
    if (!part)
        return;

    const fdc_pins_t present = fdc_part_pin_set(part);

    memset(chip, 0, fdc_chip_size(part));
    chip->part = fdc_part_index(part);
    chip->kind = part->circuit ? CIRCUIT : part->sheet->core;
    if (chip->kind == FDC_CORE_WD)
        fdc_wd_init(&chip->as.wd, &part->features, present);
    else if (chip->kind == FDC_CORE_765)
        fdc_765_init(&chip->as.tc, part->sheet->family_765, present);
    else if (chip->kind == FDC_CORE_372)
        fdc_372_init(&chip->as.nec, present);
    else
        init_circuit(&chip->as.circuit, part);
}

uint8_t fdc_chip_read(fdc_chip_t *chip, unsigned address)
{
    switch (chip->kind) {
    case FDC_CORE_WD:
        return fdc_wd_read(&chip->as.wd, address);
    case FDC_CORE_765:
        return fdc_765_read(&chip->as.tc, address);
    case FDC_CORE_372:
        return fdc_372_read(&chip->as.nec, address);
    default:
        return type_of(chip)->read ? type_of(chip)->read(&chip->as.circuit.state, address) : 0;
    }
}

uint8_t fdc_chip_peek(const fdc_chip_t *chip, unsigned address)
{
    switch (chip->kind) {
    case FDC_CORE_WD:
        return fdc_wd_peek(&chip->as.wd, address);
    case FDC_CORE_765:
        return fdc_765_peek(&chip->as.tc, address);
    case FDC_CORE_372:
        return fdc_372_read(&chip->as.nec, address);
    default:
        return type_of(chip)->peek ? type_of(chip)->peek(&chip->as.circuit.state, address) : 0;
    }
}

unsigned fdc_chip_bus_outputs(const fdc_chip_t *chip, fdc_strobe_t strobe, unsigned address)
{
    enum { UPD372_RS2 = 4 }; /* high for the registers that can only be written */

    if (chip->kind == FDC_CORE_765)
        return fdc_765_bus_outputs(&chip->as.tc, strobe, address);
    if (chip->kind == FDC_CORE_372 && (address & UPD372_RS2))
        return 0;
    return strobe == FDC_READ_STROBE ? FDC_BUS_D_OE : 0;
}

void fdc_chip_write(fdc_chip_t *chip, unsigned address, uint8_t value)
{
    if (chip->kind == FDC_CORE_WD)
        fdc_wd_write(&chip->as.wd, address, value);
    else if (chip->kind == FDC_CORE_765)
        fdc_765_write(&chip->as.tc, address, value);
    else if (chip->kind == FDC_CORE_372)
        fdc_372_write(&chip->as.nec, address, value);
    else if (type_of(chip)->write)
        type_of(chip)->write(&chip->as.circuit.state, address, value);
}

void fdc_chip_set_pins(fdc_chip_t *chip, fdc_pins_t which, fdc_pins_t levels)
{
    if (chip->kind == FDC_CORE_WD)
        fdc_wd_set_inputs(&chip->as.wd, which, levels);
    else if (chip->kind == FDC_CORE_765)
        fdc_765_set_inputs(&chip->as.tc, which, levels);
    else if (chip->kind == FDC_CORE_372)
        fdc_372_set_inputs(&chip->as.nec, which, levels);
    else
        fdc_circuit_set_inputs(&chip->as.circuit, type_of(chip), which, levels);
}

fdc_pins_t fdc_chip_pins(const fdc_chip_t *chip)
{
    switch (chip->kind) {
    case FDC_CORE_WD:
        return fdc_wd_pins(&chip->as.wd);
    case FDC_CORE_765:
        return chip->as.tc.inputs | chip->as.tc.outputs;
    case FDC_CORE_372:
        return fdc_372_pins(&chip->as.nec);
    default:
        return fdc_circuit_pins(&chip->as.circuit, type_of(chip));
    }
}

uint64_t fdc_chip_run(fdc_chip_t *chip, uint64_t ticks, fdc_flux_t *flux)
{
    fdc_flux_t none = {NULL, NULL};

    if (!flux)
        flux = &none;
    switch (chip->kind) {
    case FDC_CORE_WD:
        return fdc_wd_run(&chip->as.wd, ticks, flux);
    case FDC_CORE_765:
        return fdc_765_run(&chip->as.tc, ticks, flux);
    case FDC_CORE_372:
        return fdc_372_run(&chip->as.nec, ticks, flux);
    default:
        return fdc_circuit_run(&chip->as.circuit, type_of(chip), ticks, flux);
    }
}

uint64_t fdc_chip_stride(fdc_chip_t *chip, uint64_t ticks, fdc_flux_t *flux)
{
    return chip->kind == FDC_CORE_WD ? fdc_wd_stride(&chip->as.wd, ticks, flux)
                                     : fdc_765_stride(&chip->as.tc, ticks, flux);
}

uint64_t fdc_chip_run_writing(fdc_chip_t *chip, uint64_t ticks, fdc_written_t *written)
{
    return chip->kind == FDC_CORE_WD ? fdc_wd_run_writing(&chip->as.wd, ticks, written)
                                     : fdc_765_run_writing(&chip->as.tc, ticks, written);
}

uint64_t fdc_chip_now(const fdc_chip_t *chip)
{
    switch (chip->kind) {
    case FDC_CORE_WD:
        return chip->as.wd.now;
    case FDC_CORE_765:
        return chip->as.tc.now;
    case FDC_CORE_372:
        return chip->as.nec.now;
    default:
        return chip->as.circuit.now;
    }
}

uint64_t fdc_chip_next_event(const fdc_chip_t *chip)
{
    switch (chip->kind) {
    case FDC_CORE_WD:
        return fdc_wd_next_event(&chip->as.wd);
    case FDC_CORE_765:
        return fdc_765_next_event(&chip->as.tc);
    case FDC_CORE_372:
        return fdc_372_next_event(&chip->as.nec);
    default:
        return chip->as.circuit.now + 1;
    }
}

void fdc_wd_set_motor_off_indexes(fdc_chip_t *chip, unsigned indexes)
{
    if (chip->kind == FDC_CORE_WD && fdc_wd_has(&chip->as.wd, FDC_WD_MOTOR)) {
        chip->as.wd.features.idle_indexes = (uint8_t)indexes;
        fdc_wd_rouse(&chip->as.wd);
    }
}

void fdc_372_set_requests(fdc_chip_t *chip, unsigned requests)
{
    if (chip->kind == FDC_CORE_372)
        chip->as.nec.masked = (uint8_t)~requests;
}

bool fdc_chip_set_separator(fdc_chip_t *chip, fdc_separator_t separator)
{
    if (!fdc_part_has_dpll(fdc_part_at(chip->part)))
        return false;

    fdc_dpll_t *dpll = chip->kind == FDC_CORE_WD    ? &chip->as.wd.channel.reader.dpll
                       : chip->kind == FDC_CORE_765 ? &chip->as.tc.is.reader.dpll
                       : chip->kind == FDC_CORE_372 ? &chip->as.nec.reader.dpll
                                                    : type_of(chip)->dpll(&chip->as.circuit.state);
    const fdc_peak_shift_t shift = fdc_peak_shift_unlearnt(separator == FDC_SEPARATOR_COMPENSATED);

    if (shift.compensated != dpll->shift.compensated)
        *dpll = fdc_dpll_cleared(shift);
    dpll->shift = shift;
    return true;
}

bool fdc_chip_set_strict(fdc_chip_t *chip, bool strict)
{
    if (!fdc_part_has_strict_switch(fdc_part_at(chip->part)))
        return false;
    if (chip->kind == FDC_CORE_765) {
        chip->as.tc.strict = strict;
        chip->as.tc.wake = chip->as.tc.now;
        return true;
    }

    /* A circuit's state starts with its controller. */
    fdc_wd_t *wd = (fdc_wd_t *)fdc_chip_core(chip);

    wd->strict = strict;
    wd->request.bits_left = 0;
    wd->request.late = false;
    return true;
}

void fdc_keep_chip(fdc_archive_t *archive, fdc_chip_t *chip)
{
    if (chip->kind == FDC_CORE_WD) {
        fdc_keep_wd(archive, &chip->as.wd);
    } else if (chip->kind == FDC_CORE_765) {
        fdc_keep_765(archive, &chip->as.tc);
    } else if (chip->kind == FDC_CORE_372) {
        fdc_keep_372(archive, &chip->as.nec);
    } else {
        KEEP_TICK(chip->as.circuit.now);
        KEEP_UP_TO(chip->as.circuit.inputs, FDC_INPUT_PINS);
        KEEP(chip->as.circuit.pulse_waiting);
        type_of(chip)->keep(archive, &chip->as.circuit.state);
    }
}

size_t fdc_chip_save(const fdc_chip_t *chip, void *buffer, size_t capacity)
{
    fdc_archive_t archive =
        fdc_archive_begin_save(buffer, capacity, "chip", fdc_part_at(chip->part)->name);

    fdc_keep_chip(&archive, (fdc_chip_t *)chip);
    return fdc_archive_end_save(&archive);
}

bool fdc_chip_load(fdc_chip_t *chip, const void *state, size_t size, fdc_message_t *message)
{
    const fdc_part_t *part = fdc_part_at(chip->part);
    uint8_t before[2 * sizeof *chip + FDC_DMA_MEMORY_BYTES]; /* the largest part fits */
    fdc_archive_t archive;

    if (!fdc_archive_begin_load(&archive, state, size, "chip", part->name, message))
        return false;
    memcpy(before, chip, fdc_chip_size(part));
    fdc_keep_chip(&archive, chip);
    if (fdc_archive_end_load(&archive, message))
        return true;
    memcpy(chip, before, fdc_chip_size(part));
    return false;
}
