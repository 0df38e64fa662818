/* An emulator's loop: a CPU at 3.5469 MHz polls a WD1772 for sector 6, and prints it. Halfway
 * through the sector the machine is saved, and then a new one carries on from that state. */
#include <fdc/system.h>
#include <fdc/wd.h>

#include <stdio.h>
#include <stdlib.h>

enum { CPU_HZ = 3546900, POLL_CYCLES = 40, READ_SECTOR_AT_ONCE = 0x88 };

static fdc_system_t *new_machine(fdc_disk_t *disk)
{
    fdc_system_t *fdc = fdc_system_new(fdc_part_find("wd1772"));

    if (!fdc)
        exit(1);
    fdc_system_set_host_clock(fdc, CPU_HZ);
    fdc_system_insert(fdc, 0, disk, false);
    return fdc;
}

static fdc_system_t *save_and_resume(fdc_system_t *old, fdc_disk_t *disk)
{
    const size_t size = fdc_system_save(old, NULL, 0);
    void *state = malloc(size);
    fdc_message_t why;

    if (!state)
        exit(1);
    fdc_system_save(old, state, size);
    fdc_system_free(old);

    fdc_system_t *fdc = new_machine(disk);
    if (!fdc_system_load(fdc, state, size, &why))
        fprintf(stderr, "%s\n", why.text);
    free(state);
    return fdc;
}

int main(int argc, char **argv)
{
    fdc_message_t why = {"usage: emulator IMAGE"};
    fdc_disk_t *disk = argc == 2 ? fdc_disk_load(argv[1], NULL, &why) : NULL;
    if (!disk) {
        fprintf(stderr, "%s\n", why.text);
        return 2;
    }

    fdc_system_t *fdc = new_machine(disk);
    uint8_t status = FDC_WD_S_BUSY;

    fdc_system_write(fdc, FDC_WD_SECTOR, 6);
    fdc_system_write(fdc, FDC_WD_COMMAND, READ_SECTOR_AT_ONCE);
    for (int bytes = 0; status & FDC_WD_S_BUSY;) {
        /* Before each access, let the chip catch up with the CPU. */
        fdc_system_run_cycles(fdc, POLL_CYCLES, 0);
        status = fdc_system_read(fdc, FDC_WD_STATUS);
        if (fdc_system_pins(fdc) & FDC_WD_DRQ) {
            printf("%02x", fdc_system_read(fdc, FDC_WD_DATA));
            if (++bytes == 100)
                fdc = save_and_resume(fdc, disk);
        }
    }
    printf("\n");
    fdc_system_free(fdc);
    fdc_disk_free(disk);
    return status & (FDC_WD_S_NOT_FOUND | FDC_WD_S_CRC_ERROR | FDC_WD_S_LOST_DATA) ? 1 : 0;
}
