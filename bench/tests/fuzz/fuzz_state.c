/* The state loaders. The checksum is mended, so that damage reaches the fields. Whatever loads must
 * then run, and be saved. */
#include "base/fdc_archive.h"
#include "fuzz.h"

#include <string.h>

enum { CHECKSUM = 4, KIND_AT = sizeof "FDCSTATE" + 1, ROUNDS = 24, TICKS = 1500 };

static void try_chip(const fdc_part_t *part, const uint8_t *state, size_t size)
{
    fdc_chip_t *chip = malloc(fdc_chip_size(part));
    fdc_message_t message;

    fdc_chip_init(chip, part);
    if (fdc_chip_load(chip, state, size, &message)) {
        for (unsigned round = 0; round < ROUNDS; round++) {
            fdc_chip_run(chip, TICKS, NULL);
            fdc_chip_write(chip, round, fdc_chip_read(chip, round + 1));
        }
        require(fdc_chip_save(chip, NULL, 0) > 0);
    }
    free(chip);
}

static void try_system(const fdc_part_t *part, const uint8_t *state, size_t size)
{
    fdc_system_t *system = fdc_system_new(part);
    fdc_disk_t *disk = fdc_disk_blank(300);
    fdc_message_t message;

    if (system)
        fdc_system_insert(system, 0, disk, false);
    if (system && fdc_system_load(system, state, size, &message)) {
        for (unsigned round = 0; round < ROUNDS; round++) {
            fdc_system_run(system, TICKS, 0);
            fdc_system_write(system, round, fdc_system_read(system, round + 1));
        }
        require(fdc_system_save(system, NULL, 0) > 0);
    }
    fdc_system_free(system);
    fdc_disk_free(disk);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < KIND_AT + CHECKSUM)
        return 0;

    uint8_t *state = memcpy(calloc(size + 2, 1), data, size); /* so that both names end */
    const uint32_t checksum = fdc_checksum(state, size - CHECKSUM);
    const char *kind = (const char *)state + KIND_AT;

    for (unsigned i = 0; i < CHECKSUM; i++)
        state[size - CHECKSUM + i] = (uint8_t)(checksum >> 8 * i);

    const fdc_part_t *part = fdc_part_find(kind + strlen(kind) + 1);
    (kind[0] == 'c' ? try_chip : try_system)(part ? part : fdc_part_at(0), state, size);
    free(state);
    return 0;
}
