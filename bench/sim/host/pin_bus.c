/* Drives one bus cycle pin by pin. */
#include "host/pin_bus.h"

#include "parts/fdc_parts.h"

uint8_t pin_bus_access(rig_t *rig, bus_access_t access)
{
    const fdc_part_t *part = rig->setup.part;
    const fdc_pins_t strobes =
        fdc_part_pin(part, "cs_n") | fdc_part_pin(part, access.write ? "we_n" : "re_n");
    const unsigned inversion = rig_pins(rig) & fdc_part_pin(part, "tdb") ? 0x00 : 0xFF;

    rig_set_port(rig, fdc_part_pin(part, "a"), access.address);
    rig_set_port(rig, fdc_part_pin(part, "d_in"), access.value ^ inversion);
    rig_set_pin(rig, strobes, false);
    const unsigned value = fdc_pins_value(rig_pins(rig), fdc_part_pin(part, "d_out")) ^ inversion;
    rig_pass(rig, 1);
    rig_set_pin(rig, strobes, true);
    return (uint8_t)value;
}
