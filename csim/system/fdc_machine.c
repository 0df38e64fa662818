/* Decodes a CPU's address to the controller or to a latch. */
#include "system/fdc_machine.h"

#include "parts/fdc_parts.h"

static const fdc_interface_t *const INTERFACES[] = {
    [FDC_BETA_DISK] = &FDC_BETA_DISK_INTERFACE,    [FDC_ATARI_ST] = &FDC_ST_INTERFACE,
    [FDC_BBC_B_PLUS] = &FDC_B_PLUS_INTERFACE,      [FDC_BBC_MASTER] = &FDC_MASTER_INTERFACE,
    [FDC_MSX_PHILIPS] = &FDC_MSX_INTERFACE,        [FDC_TRS80_MODEL_1] = &FDC_MODEL_1_INTERFACE,
    [FDC_TRS80_MODEL_3] = &FDC_MODEL_3_INTERFACE,  [FDC_AMSTRAD_CPC] = &FDC_CPC_INTERFACE,
    [FDC_SPECTRUM_PLUS_3] = &FDC_PLUS_3_INTERFACE, [FDC_PC_AT] = &FDC_PC_AT_INTERFACE,
};

fdc_system_t *fdc_machine_new(fdc_machine_t machine)
{
    if (machine < FDC_BETA_DISK || machine > FDC_PC_AT)
        return NULL;

    const fdc_interface_t *wiring = INTERFACES[machine];
    fdc_system_t *system = fdc_system_new(fdc_part_find(wiring->part));

    if (system)
        system->machine = machine;
    if (system && wiring->power_up)
        wiring->power_up(system);
    return system;
}

static bool holds(fdc_addresses_t addresses, uint32_t address)
{
    return addresses.mask && (address & addresses.mask) == addresses.value;
}

/* Every machine with an inverted bus has inverting buffers. */
static uint8_t buffered(const fdc_system_t *system, uint8_t value)
{
    return system->part->features.inverted_bus ? (uint8_t)~value : value;
}

bool fdc_machine_read(fdc_system_t *system, uint32_t address, uint8_t *value)
{
    const fdc_interface_t *wiring = INTERFACES[system->machine];

    if (wiring && holds(wiring->chip, address)) {
        *value = buffered(system, fdc_system_read(system, address >> wiring->address_shift));
        return true;
    }
    for (size_t i = 0; wiring && i < FDC_MOST_LATCHES; i++) {
        if (wiring->latches[i].read && holds(wiring->latches[i].at, address)) {
            *value = wiring->latches[i].read(system);
            return true;
        }
    }
    return false;
}

bool fdc_machine_write(fdc_system_t *system, uint32_t address, uint8_t value)
{
    const fdc_interface_t *wiring = INTERFACES[system->machine];

    if (wiring && holds(wiring->chip, address)) {
        fdc_system_write(system, address >> wiring->address_shift, buffered(system, value));
        return true;
    }
    for (size_t i = 0; wiring && i < FDC_MOST_LATCHES; i++) {
        if (wiring->latches[i].write && holds(wiring->latches[i].at, address)) {
            wiring->latches[i].write(system, value);
            return true;
        }
    }
    return false;
}
