/* The register API. The first byte picks a part, and each further three are a call. Whatever state
 * they lead to must load again. */
#include "fdc/track.h"
#include "fuzz.h"

enum { RPM = 6000, MOST_TICKS = 400000, CALL = 3, MOST_PARTS = 64 };

static void supply(void *context, unsigned cylinder, unsigned head, fdc_track_t *track)
{
    static const uint8_t DATA[128];
    const fdc_track_sector_t sector = {(uint8_t)cylinder, (uint8_t)head,      1, 0, .fm = head,
                                       .data = DATA,      .size = sizeof DATA};

    (void)context;
    fdc_track_put_sectors(track, 250, &sector, 1);
}

static fdc_pins_t input_pin(unsigned number)
{
    return (fdc_pins_t)1 << number % 32;
}

/* Returns the ticks that have passed. */
static uint64_t call_system(fdc_system_t *system, fdc_disk_t *disk, const uint8_t *call)
{
    switch (call[0] % 16) {
    case 0:
        fdc_system_set_pins(system, input_pin(call[1]), call[2] % 2 ? UINT64_MAX : 0);
        return 0;
    case 1:
        fdc_system_insert(system, call[1] % 6 - 1, call[2] % 4 ? disk : NULL, call[2] > 200);
        return 0;
    case 2:
        fdc_system_select(system, call[1] % 6 - 1, call[2]);
        return 0;
    case 3:
        fdc_system_set_clock(system, (uint32_t)call[1] << call[2] % 25);
        fdc_system_set_separator(system, (fdc_separator_t)(call[0] / 16 % 2));
        fdc_system_set_strict(system, call[0] / 32 % 2);
        return 0;
    case 4:
        fdc_system_set_drive(system, call[0] / 16 - 1, call[1], call[2] % 4, RPM);
        return 0;
    case 5:
    case 6:
        return fdc_system_run(system, (uint64_t)call[1] << call[2] % 9,
                              call[0] > 127 ? UINT64_MAX : 0);
    case 7:
    case 8:
        require(fdc_system_peek(system, call[1]) == fdc_system_read(system, call[1]));
        return fdc_system_run(system, call[2], 0);
    default:
        fdc_system_write(system, call[1], call[2]);
        return fdc_system_run(system, call[0], 0);
    }
}

static void drive_system(fdc_system_t *system, const uint8_t *calls, size_t size)
{
    fdc_disk_t *disk = fdc_disk_with_callbacks(RPM, &(fdc_disk_callbacks_t){.supply = supply});
    fdc_message_t message;

    fdc_system_set_drive(system, 0, 2, 2, RPM);
    fdc_system_insert(system, 0, disk, false);
    for (uint64_t at = 0, ticks = 0; at + CALL <= size && ticks < MOST_TICKS; at += CALL)
        ticks += call_system(system, disk, calls + at);

    const size_t saved = fdc_system_save(system, NULL, 0);
    void *state = malloc(saved);
    require(fdc_system_save(system, state, saved) == saved &&
            fdc_system_load(system, state, saved, &message));
    free(state);
    fdc_system_free(system);
    fdc_disk_free(disk);
}

static void drive_support_chip(const fdc_part_t *part, const uint8_t *calls, size_t size)
{
    fdc_chip_t *chip = malloc(fdc_chip_size(part));
    fdc_message_t message;
    uint8_t state[1024];

    fdc_chip_init(chip, part);
    for (size_t at = 0; at + CALL <= size; at += CALL) {
        fdc_chip_set_pins(chip, input_pin(calls[at]), calls[at + 1] % 2 ? UINT64_MAX : 0);
        fdc_chip_run(chip, calls[at + 2], NULL);
    }
    require(fdc_chip_load(chip, state, fdc_chip_save(chip, state, sizeof state), &message));
    free(chip);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const fdc_part_t *part = size ? fdc_part_at(data[0] % MOST_PARTS) : NULL;
    fdc_system_t *system = fdc_system_new(part);

    if (system)
        drive_system(system, data + 1, size - 1);
    else if (part)
        drive_support_chip(part, data + 1, size - 1);
    return 0;
}
