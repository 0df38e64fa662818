/* An emulator's loop: a CPU at 3.5469 MHz reads sector 6 through a WD1772, and prints it. Before
 * that it wipes the sector twice, and undoes it by a rewind and by a saved state. Given a second
 * file, it wipes the sector for good, and saves the disk there as it ejects it. */
#include <fdc/state.h>
#include <fdc/wd.h>

#include <stdio.h>
#include <stdlib.h>

enum { CPU_HZ = 3546900, READ_SECTOR = 0x88, WRITE_SECTOR = 0xA8 };

static fdc_message_t why = {"usage: emulator IMAGE [SAVED_IMAGE]"};

static void require(bool good)
{
    if (!good) {
        fprintf(stderr, "%s\n", why.text[0] ? why.text : "out of memory");
        exit(2);
    }
}

/* The scheduler lets the CPU run until the chip may need it, and then lets the chip catch up. */
static uint8_t run_command(fdc_system_t *fdc, uint8_t command)
{
    const fdc_pins_t wanted = FDC_WD_DRQ | FDC_WD_INTRQ;

    fdc_system_write(fdc, FDC_WD_SECTOR, 6);
    fdc_system_write(fdc, FDC_WD_COMMAND, command);
    do {
        fdc_system_run_cycles(fdc, fdc_system_next_event_cycles(fdc, wanted), wanted);
        if ((fdc_system_pins(fdc) & FDC_WD_DRQ) && command == READ_SECTOR)
            printf("%02x", fdc_system_read(fdc, FDC_WD_DATA));
        else if (fdc_system_pins(fdc) & FDC_WD_DRQ)
            fdc_system_write(fdc, FDC_WD_DATA, 0);
    } while (!(fdc_system_pins(fdc) & FDC_WD_INTRQ));
    return fdc_system_read(fdc, FDC_WD_STATUS);
}

int main(int argc, char **argv)
{
    fdc_disk_t *disk = argc == 2 || argc == 3 ? fdc_disk_load(argv[1], NULL, &why) : NULL;
    fdc_system_t *fdc = fdc_system_new(fdc_part_find("wd1772"));

    require(disk && fdc);
    fdc_system_set_host_clock(fdc, CPU_HZ);
    fdc_system_insert(fdc, 0, disk, false);

    fdc_snapshot_t *snapshot = fdc_system_snapshot(fdc);
    run_command(fdc, WRITE_SECTOR);
    require(snapshot && fdc_system_rewind(fdc, snapshot, &why));
    fdc_snapshot_free(snapshot);

    const size_t size = fdc_system_save(fdc, NULL, 0);
    void *state = malloc(size);
    require(state && fdc_system_save(fdc, state, size) == size);
    run_command(fdc, WRITE_SECTOR);
    require(fdc_system_restore(fdc, state, size, &why));
    free(state);

    const uint8_t status = run_command(fdc, READ_SECTOR);
    printf("\n");

    if (argc == 3)
        run_command(fdc, WRITE_SECTOR);
    fdc_system_insert(fdc, 0, NULL, false);
    if (argc == 3 && fdc_disk_is_unsaved(disk))
        require(fdc_disk_save(disk, argv[2], &why));
    fdc_system_free(fdc);
    fdc_disk_free(disk);
    return status & (FDC_WD_S_NOT_FOUND | FDC_WD_S_CRC_ERROR | FDC_WD_S_LOST_DATA) ? 1 : 0;
}
