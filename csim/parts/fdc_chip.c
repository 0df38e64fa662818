/* The public face of a chip, in front of its core. */
#include "parts/fdc_parts.h"

struct fdc_chip {
    fdc_wd_t wd;
};

size_t fdc_chip_size(const fdc_part_t *part)
{
    (void)part;
    return sizeof(fdc_chip_t);
}

void fdc_chip_init(fdc_chip_t *chip, const fdc_part_t *part)
{
    fdc_wd_init(&chip->wd, &part->features);
}

uint8_t fdc_chip_read(fdc_chip_t *chip, unsigned address)
{
    return fdc_wd_read(&chip->wd, address);
}

uint8_t fdc_chip_peek(const fdc_chip_t *chip, unsigned address)
{
    return fdc_wd_peek(&chip->wd, address);
}

void fdc_chip_write(fdc_chip_t *chip, unsigned address, uint8_t value)
{
    fdc_wd_write(&chip->wd, address, value);
}

void fdc_chip_set_pins(fdc_chip_t *chip, fdc_pins_t which, fdc_pins_t levels)
{
    fdc_wd_set_inputs(&chip->wd, which, levels);
}

fdc_pins_t fdc_chip_pins(const fdc_chip_t *chip)
{
    return chip->wd.pins;
}

uint64_t fdc_chip_run(fdc_chip_t *chip, uint64_t ticks, fdc_flux_t *flux)
{
    fdc_flux_t none = {NULL, NULL};
    return fdc_wd_run(&chip->wd, ticks, flux ? flux : &none);
}

uint64_t fdc_chip_now(const fdc_chip_t *chip)
{
    return chip->wd.now;
}

uint64_t fdc_chip_next_event(const fdc_chip_t *chip)
{
    return fdc_wd_next_event(&chip->wd);
}

void fdc_wd_set_motor_off_indexes(fdc_chip_t *chip, unsigned indexes)
{
    chip->wd.features.motor_off_indexes = (uint8_t)indexes;
    fdc_wd_wake_at(&chip->wd, chip->wd.now);
}
